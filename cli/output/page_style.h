// The style sheet of the HTML page.
#pragma once

#include <string_view>

namespace civic::cli {

constexpr std::string_view PAGE_STYLE = R"css(
:root { --ink: #1c2430; --soft: #5a6575; --line: #dde2e8; --paper: #fff; --wash: #f4f6f8; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e6eaef; --soft: #a2adbb; --line: #333d4a; --paper: #14181e; --wash: #1e242c;
          color-scheme: dark; }
}
.room { --tint: #1a8562; } .floor { --tint: #3b82d0; } .building { --tint: #e0a020; }
.none { --tint: #cf3b3b; }
* { box-sizing: border-box; }
body { font: 15px/1.4 system-ui, sans-serif; color: var(--ink); background: var(--paper);
       max-width: 72rem; margin: 0 auto; padding: 1.5rem; }
header { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between;
         gap: 0 1rem; margin-bottom: 1rem; }
h1 { font-size: 1.6rem; margin: 0; }
h2 { font-size: 1.15rem; margin: 1.6rem 0 .5rem; }
header p, small, .hint, th, output { color: var(--soft); font-weight: normal; }
header p, .hint { margin: 0; }
.hint { font-size: .9rem; margin-bottom: .5rem; }
.note { background: var(--wash); border-left: 4px solid #e0a020; padding: .5rem .8rem; }
button, input { font: inherit; color: inherit; background: none; border: 1px solid var(--line);
                border-radius: 6px; }
button, summary { cursor: pointer; }
button:hover, summary:hover { background: var(--wash); }

.bar { display: flex; gap: 2px; height: 14px; border-radius: 7px; overflow: hidden;
       background: var(--wash); print-color-adjust: exact; }
.bar i { background: var(--tint); min-width: 3px; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .75rem;
         margin-top: .75rem; }
.tiles button { text-align: left; padding: .6rem .9rem; }
.tiles span { display: block; }
.tiles b { font-size: 1.8rem; margin-right: .3rem; }
.tiles [aria-pressed=true] { outline: 2px solid var(--tint); outline-offset: -1px; }
.tiles span::before, td.room::before, td.floor::before, td.building::before, td.none::before {
  content: ""; display: inline-block; width: .65em; height: .65em; margin-right: .45em;
  border-radius: 50%; background: var(--tint); print-color-adjust: exact; }

#finder { position: sticky; top: 0; z-index: 1; display: flex; gap: 1rem; align-items: center;
          background: var(--paper); padding: .6rem 0; margin: .6rem 0 -.8rem; }
#search { flex: 1; min-width: 0; padding: .5rem .8rem; border-color: var(--soft); }
output:empty { display: none; }

#ports, #buildings { overflow-x: auto; }
table { width: 100%; min-width: 46rem; border-collapse: collapse; table-layout: fixed;
        font-size: .9rem; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: .28rem .6rem; overflow-wrap: anywhere;
         border-bottom: 1px solid var(--line); unicode-bidi: isolate; }
th { font-size: .8rem; }
tbody th { color: var(--ink); background: var(--wash); font-weight: 600; font-size: .9rem; }
details { border: 1px solid var(--line); border-radius: 6px; margin-bottom: .5rem;
          min-width: min-content; }
summary { padding: .5rem .7rem; font-weight: 600; }
summary small { margin-left: .5rem; }
summary .bar { float: right; width: 8rem; height: 8px; margin-top: .45rem; }
details tr:last-child td { border-bottom: 0; }
.more { margin: .5rem .6rem; padding: .25rem .8rem; font-size: .9rem; }

@page { margin: 12mm; }
@media print {
  body { font-size: 9pt; max-width: none; padding: 0; }
  table, th, tbody th, .hint { font-size: 8pt; }
  table, details { min-width: 0; }
  #search, .more { display: none; }
  #finder { position: static; }
  #ports, #buildings { overflow: visible; }
  details { border: 0; }
  summary { list-style: none; padding-left: 0; }
  tr { break-inside: avoid; }
  h2, .hint, summary, tr.heading { break-after: avoid; }
}
)css";

} // namespace civic::cli
