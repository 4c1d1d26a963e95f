/* The report's style sheet, in pieces that any C compiler takes. */
#include "io/export/report.h"

static const char *const rules[] = {
    "*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}",
    "body{margin:0 auto;max-width:980px;padding:28px 30px;color:#1c2530;background:#fff}",
    "body{font:14px/1.45 system-ui,'Segoe UI',Roboto,Helvetica,Arial,sans-serif;overflow-wrap:break-word}",
    "h1{font-size:24px;line-height:1.2;margin:2px 0 14px}",
    "h2{font-size:18px;margin:28px 0 10px;padding-bottom:4px;border-bottom:1px solid #c9d1da}",
    "h3,summary{font-size:14px;font-weight:700;margin:18px 0 6px}h2,h3,summary{break-after:avoid}",
    "p,ul,ol{margin:6px 0}ul,ol{padding-left:22px}sub{line-height:0}footer{margin-top:24px}",
    ".kind,.note,figcaption,dt,footer{color:#586574;font-size:12px}",
    ".kind{text-transform:uppercase;letter-spacing:.08em;margin:0}",
    "#verdict,.failed,#warnings.some{padding:10px 14px;border-left:4px solid #1f5fa8;background:#eef4fb}",
    "#verdict{font-size:16px}#verdict.failed,.failed{border-color:#b3261e;background:#fcefee}",
    "#warnings{margin-top:10px}#warnings.some{border-color:#c98500;background:#fdf6e4}",
    "#warnings h2{font-size:14px;margin:0;padding:0;border:0}",
    "dl{display:flex;flex-wrap:wrap;gap:8px 34px;margin:10px 0}dl+dl{margin-top:0}",
    "dd{margin:0;font-size:19px;font-weight:600}dl.minor dd{font-size:14px;font-weight:400}",
    ".pair{display:grid;grid-template-columns:minmax(0,1fr) minmax(0,1fr);gap:0 32px}",
    "figure{margin:0}figure,.pair>*,tr,dl{break-inside:avoid}svg{display:block;width:100%}",
    "table{border-collapse:collapse;width:100%;font-size:13px;font-variant-numeric:tabular-nums}",
    "th,td{padding:3px 8px;text-align:right;vertical-align:top;border-bottom:1px solid #e4e8ed}",
    "th{color:#586574;font-weight:600;border-color:#c9d1da}",
    "th:first-child,td:first-child,.t{text-align:left}th:first-child,td:first-child{padding-left:0}",
    ".bad{color:#b3261e;font-weight:600}.share{width:62%}",
    ".bar{height:12px;margin-top:3px;min-width:1px;background:#2f6fb5}",
    "code,pre{font:12px/1.4 ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace}",
    "pre{margin:0;padding:10px;background:#f5f7f9;white-space:pre-wrap}",

    /* Charts. */
    "text{font-size:11px;fill:#3d4956}.axis,.grid{fill:none;stroke:#7b8794}.grid{stroke:#e4e8ed}",
    ".safe{fill:#7fa6d1}.fails{fill:#c8402f}.zero{stroke:#b3261e;stroke-dasharray:4 3}.band{fill:#d5e3f3}",
    ".line{fill:none;stroke:#1f5fa8;stroke-width:1.8;stroke-linejoin:round}.dot{fill:#1f5fa8}",

    /* Drawings: faces, members and edges, and the SFI_COLOURS. */
    ".f,.m{color:#c3cad2;fill:currentColor;stroke:currentColor;stroke-width:.8;stroke-linejoin:round}",
    ".m{stroke-width:3;stroke-linecap:round}.e{stroke:#1c2530;stroke-opacity:.5;stroke-width:.6}",
    ".e:not(.f),.rest,.mark{fill:none}.rest{stroke:#66727f;stroke-width:.8;stroke-dasharray:3 2}",
    ".shade{fill:#10182a;opacity:.32}.mark{stroke:#d0109a;stroke-width:2.2}.halo{stroke:#fff;stroke-width:5}",
    ".support{fill:#fff;stroke:#1c2530}.load{fill:#1c2530;stroke:#1c2530}",
    ".c0{color:#7391dc}.c1{color:#54a3e4}.c2{color:#3cb6dc}.c3{color:#36c2bf}.c4{color:#52c88f}",
    ".c5{color:#8acd5e}.c6{color:#c6cc40}.c7{color:#efb734}.c8{color:#f48d2a}.c9{color:#e35a22}",
    ".c10{color:#b92a1b}",

    "@media screen and (max-width:700px){.pair{display:block}body{padding:14px}section{overflow-x:auto}}",
    "@media print{body{padding:0;max-width:none;font-size:12px}table{font-size:11px}dd{font-size:15px}}",
    "@media print{pre{font-size:8.5px}}", "@page{margin:16mm}"};

void sfi_put_style(sfi_stream *out) {
    for (int32_t i = 0; i < SFI_COUNT(rules); i++) {
        sfi_put(out, rules[i]);
        sfi_put(out, "\n");
    }
}
