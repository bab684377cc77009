import { BLUE, FAINT, GREEN, GREY, INK, ORANGE } from "../charts.js";

export const STYLE = `
*{box-sizing:border-box}
body{margin:0 auto;max-width:64rem;padding:1.25rem;font:16px/1.5 system-ui,sans-serif;color:${INK};background:#fff;overflow-wrap:break-word}
h1{font-size:1.9rem;line-height:1.2;margin:.2rem 0 .8rem}
h2{font-size:1.25rem;margin:2.2rem 0 .5rem}
h3{font-size:1rem;margin:1.2rem 0 .4rem}
p{margin:.4rem 0}
li{white-space:pre-wrap}
dt{font-weight:600;margin-top:.4rem}
dd{margin-left:1.2rem}
.quiet,figcaption{color:${GREY};font-size:.9rem}
.verdict{margin-bottom:.8rem;border-left:5px solid ${ORANGE};background:#f5f7f9;padding:.5rem 1rem;font-size:1.08rem}
.verdict.optimal{border-color:${BLUE}}
.controls{display:flex;flex-wrap:wrap;gap:.5rem;align-items:center;margin:.6rem 0}
input,button{font:inherit;color:inherit;background:#fff;border:1px solid #8a949f;border-radius:5px;padding:.3rem .7rem;max-width:100%}
button{cursor:pointer}
button:disabled{opacity:.45;cursor:default}
:focus-visible{outline:3px solid ${ORANGE};outline-offset:1px}
.split{display:grid;grid-template-columns:minmax(0,1fr) 15rem;gap:1rem}
#drawing{width:100%;height:32rem;border:1px solid ${FAINT};border-radius:6px;cursor:grab;touch-action:pan-y;user-select:none}
#drawing path,#drawing circle{vector-effect:non-scaling-stroke}
.edges{stroke:#b4bdc7;fill:none}
.arrows{fill:#8a949f}
.ties{stroke:${ORANGE};stroke-width:2;fill:none}
.vertex{fill:#fff;stroke:${GREY};stroke-width:1.2;cursor:pointer}
.vertex.chosen{fill:${BLUE};stroke:#fff;stroke-width:.6}
circle.reached{fill:${GREEN};stroke:${GREEN}}
.vertex.chosen.unreached{fill:#fff;stroke:${BLUE};stroke-width:2}
span.reached{color:${GREEN}}
.vertex.selected,.vertex.chosen.selected{stroke:${ORANGE};stroke-width:3.5}
.focused .vertex:not(.near),.focused .edges{opacity:.25}
summary{cursor:pointer}
.private>summary{margin:2.2rem 0 .5rem}
summary h2{display:inline}
.caution{border-left:3px solid ${GREY};padding-left:.7rem}
.groups{margin:.6rem 0 1.4rem}
.groups .bar{width:25%}
.groups tbody th{white-space:normal}
#drawing text{fill:${INK};stroke:#fff;paint-order:stroke;stroke-linejoin:round;pointer-events:none}
#detail{max-height:32rem;overflow:auto;padding:4px}
#detail h3{margin-top:0}
#detail ul{list-style:none;padding:0;margin:0}
#detail button,th button,td button{border:0;padding:.1rem 0;text-align:inherit;background:none}
#detail button,td button{color:${BLUE};text-decoration:underline}
.key{color:${BLUE}}
.chart svg{max-width:100%;height:auto}
.narrow{display:none}
.scroll{overflow-x:auto}
table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}
th,td{padding:.25rem .5rem;text-align:right;border-bottom:1px solid ${FAINT};overflow-wrap:normal}
tr>:first-child,.words{text-align:left}
#chosen td:first-child{overflow-wrap:break-word;white-space:pre-wrap}
.actions{white-space:nowrap}
.actions button{margin-left:.8rem}
tbody th{font-weight:400;white-space:nowrap}
th[aria-sort=ascending] button::after{content:" ▲"}
th[aria-sort=descending] button::after{content:" ▼"}
.bar{width:45%}
.bar span{display:block;height:.8rem;background:${BLUE};print-color-adjust:exact}
.hubs{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(13rem,45%),1fr));gap:1rem;text-align:center}
figure{margin:0}
@media screen and (max-width:42rem){
body{padding:.8rem}h1{font-size:1.45rem}.split{display:block}#drawing{height:22rem}.wide{display:none}.narrow{display:block}
table{font-size:.85rem}th,td{padding:.25rem .3rem}.bar{width:25%}#methods .bar,.groups .bar,thead td{display:none}
.groups,#methods{font-size:.72rem}.groups th,.groups td{padding:.25rem .12rem;font-weight:400}tbody th{white-space:normal}
#chosen,#chosen thead,#chosen tbody{display:block}#chosen tr{display:flex;flex-wrap:wrap;gap:0 .9rem;padding:.35rem 0;border-bottom:1px solid ${FAINT}}
#chosen td,#chosen th{border:0;padding:0;text-align:left;min-width:0;overflow-wrap:break-word}#chosen td:first-child{flex:1 0 100%;font-size:1rem;font-weight:600}
#chosen td:empty{display:none}#chosen [data-heading]::before{content:attr(data-heading) ": ";color:${GREY}}#chosen .actions{margin-left:auto}
}
@media print{
.controls,#detail,.hint,.private,.caution{display:none}thead{display:table-header-group}.scroll{overflow:visible}
th button{display:contents}th[aria-sort] button::after{content:""!important}.split{display:block}body{max-width:none;font-size:11pt}
figure,tr,svg,.verdict{break-inside:avoid}h2,h3{break-after:avoid}td button{color:inherit;text-decoration:none}
}
`;
