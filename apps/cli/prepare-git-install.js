// The root's `prepare` script. npm installs a git URL by packing the root package, which holds
// only the bundled command, so the workspace has to be built first. Under pnpm it does nothing.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { env } = process;
const isNpm =
  env.npm_execpath?.endsWith("npm-cli.js") && !env.npm_config_user_agent?.startsWith("pnpm");
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";

if (isNpm && isGlobal && env.npm_config_install_links !== "true") {
  console.error(
    "Installed this way, fsonl would be a link to a temporary clone that npm then deletes. Run:\n\n" +
      `  npm install -g --install-links ${env._PACOTE_NO_PREPARE_?.split("\n").at(-1) ?? "git+URL"}\n`,
  );
  process.exit(1);
}

// npm runs this script twice in its clone.
if (isNpm && !existsSync("apps/cli/dist/fsonl.js")) {
  const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  // These describe the outer installation, and would mislead the inner one.
  const outer = /^npm_config_(global|prefix|location|user_agent|force)$/i;
  const inner = Object.fromEntries(Object.entries(env).filter(([name]) => !outer.test(name)));
  const { status } = spawnSync(`npx -y ${packageManager} run build`, {
    shell: true,
    stdio: ["ignore", "inherit", "inherit"],
    env: { ...inner, CI: "true", TURBO_TELEMETRY_DISABLED: "1" },
  });
  process.exit(status ?? 1);
}
