import type { State } from "./link.js";

/** The examples, by the text of their buttons. The page opens with the first. */
export const EXAMPLES: Readonly<Record<string, Pick<State, "to" | "text"> & Partial<State>>> = {
  "A log with large ids": {
    to: "fsonl",
    text: `{"type":"login","id":9007199254740993,"user":"u17"}
{"type":"order","id":9007199254740995,"sku":"A12","price":19.90}
{"type":"order","id":9007199254740997,"sku":"B07","price":5.00}
{"type":"login","id":9007199254740999,"user":"u42","admin":true}
{"type":"order","id":9007199254741001,"sku":"C03","price":120.00}
{"type":"refund","id":9007199254741003,"order":9007199254740995}
{"type":"login","id":9007199254741005,"user":"u17"}
{"type":"order","id":9007199254741007,"sku":"A12","price":19.90}
{"type":"order","id":9007199254741009,"sku":"D44","price":0.10}
{"type":"login","id":9007199254741011,"user":"u08"}
{"type":"refund","id":9007199254741013,"order":9007199254741001}
`,
  },
  "Commented YAML to TOML": {
    to: "toml",
    text: `# Settings of the image service

name: thumbnails
ratio: 2.0 # stays a float

server:
  # Only the proxy talks to it
  host: 127.0.0.1
  port: 8080

# Largest first
sizes:
  - label: cover
    width: 1200 # pixels
  - label: icon
    width: 64
`,
  },
  "Nulls and datetimes": {
    to: "toml",
    settings: { "infer-dates": true },
    text: `{
  "pump": "north-2",
  "installed": "2021-03-09",
  "checked": "2024-05-27T07:32:00.123456789+02:00",
  "alarm": null,
  "valve": { "pressure": 2.50, "replaced": null }
}
`,
  },
  "FSONL by hand": {
    to: "yaml",
    text: `// Each line is a call. Point at an argument to see its name.
@schema mv(src: string, dst: string, --force: bool = false)
@schema rm(*paths: string[])

mv("a.log", "old/")
mv( "b.log","old/",force = true )   // Format tidies this line
rm("c.log", "d.log")
`,
  },
};
