import { serve } from "@fsonl/language-server";

serve();
