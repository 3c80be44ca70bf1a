/** A tone is a class that sets `--tone`; shapes, swatches and timeline lanes take their colour from it. */
export const STYLE: string = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1b2330; --faint: #5d6879; --rule: #d9dee6;
  --good: #1f8a4c; --bad: #d03535; --warn: #b7791f; --bus: #8a94a6; --spi: #7c4dcc; --flash: #c2571a; --dma: #0b8793;
  --interrupt: #c23b87; --console: #2563c9; --boot: #5b7f1f; --other: #6b7280; }
@media (prefers-color-scheme: dark) { :root { --page: #12161d; --card: #1a202a; --ink: #e4e8ef; --faint: #9aa5b6; --rule: #323b4a;
  --good: #46b877; --bad: #f06565; --warn: #e0a94a; --spi: #a783ea; --flash: #ec8a4f; --dma: #3ab8c4; --interrupt: #e772b1;
  --console: #6b9df0; --boot: #9bc255; --other: #98a1b0; } }
${['good', 'bad', 'warn', 'bus', 'spi', 'flash', 'dma', 'interrupt', 'console', 'boot', 'other'].map((tone) => `.${tone} { --tone: var(--${tone}); }`).join('\n')}
.shade { --tone: var(--rule); }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 1240px; padding: 20px; background: var(--page); color: var(--ink); font: 14px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 21px; overflow-wrap: anywhere; } h2 { margin: 0 0 10px; font-size: 16px; }
p { margin: 6px 0; } a { color: var(--console); }
header, section { margin-bottom: 14px; padding: 16px 18px; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); }
header { border-left: 6px solid var(--tone); }
nav a { margin-right: 14px; }
code, pre { font: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: 0; max-height: 360px; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
pre a { display: inline-block; width: 8.5em; color: var(--faint); text-decoration: none; user-select: none; }
.scroll { overflow: auto; max-height: 720px; } .scroll.wide { max-height: none; }
table { width: 100%; border-collapse: collapse; } th { color: var(--faint); font-weight: 600; text-align: left; }
th, td { padding: 4px 14px 4px 0; border-bottom: 1px solid var(--rule); vertical-align: top; }
.badge { margin-right: 8px; padding: 1px 9px; border-radius: 10px; background: var(--tone); color: var(--card); font-size: 12.5px; font-weight: 600; vertical-align: 2px; white-space: nowrap; }
.faint, .legend { color: var(--faint); } .legend span { display: inline-block; margin-right: 16px; overflow-wrap: anywhere; }
.legend i { display: inline-block; width: 11px; height: 11px; margin-right: 5px; border-radius: 2px; background: var(--tone); }
.finding { margin: 10px 0; padding-left: 12px; border-left: 3px solid var(--tone); overflow-wrap: anywhere; }
svg { display: block; } svg text { fill: var(--ink); font-size: 12px; } svg text.faint { fill: var(--faint); font-size: 10.5px; }
svg .box { fill: var(--card); stroke: var(--tone); stroke-width: 1.5; } svg .box.placeholder { stroke-dasharray: 4 3; }
svg .wire { fill: none; stroke: var(--tone); stroke-width: 1.4; } svg .solid { fill: var(--tone); }
svg .track { fill: var(--page); stroke: var(--rule); }
#timeline-view { position: relative; } #timeline-view canvas { display: block; width: 100%; cursor: grab; touch-action: pan-y; }
#timeline-tip { position: absolute; max-width: 520px; padding: 4px 8px; border: 1px solid var(--rule); border-radius: 4px; background: var(--card);
  font-size: 12.5px; white-space: pre-wrap; overflow-wrap: anywhere; pointer-events: none; }
button { padding: 2px 12px; border: 1px solid var(--rule); border-radius: 4px; background: var(--page); color: var(--ink); font: inherit; cursor: pointer; }
`;
