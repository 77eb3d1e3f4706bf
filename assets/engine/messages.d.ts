/* What the server sends. `pages/engine/messages.py` says what each part means. */
type Dict<T> = Record<string, T>;
type Edit = [kind: string, key: string, value: string | number | number[], reach?: number[]];
type Hit = { x: number; y: number; edit: Edit; selected: boolean };
type ColourScale = { title: string; levels: string[] };
/** Traces and layouts follow Plotly's schema. */
type Plotted = Dict<any>;
type Figure = { layers: Dict<Plotted[]>; layout?: Plotted; hits?: Hit[]; scale?: ColourScale };
type LegendEntry = [symbol: string, text: string, colour: string, points: number[] | null];
type Size = { width: number; height: number };
type Reply = {
  error: string; more: boolean; busy: boolean; progress: number | null; link: string; problems: string[];
  offer: { caption: string; query: string } | null; jobs: Dict<string | null>; fields: Dict<string>; sliders: Dict<number>; texts: Dict<string[]>;
  swatches: Dict<string[][]>; menus: Dict<string[][]>; properties: Dict<object>;
  graphs: Dict<Figure>; keys: Dict<LegendEntry[]>; own: Dict<any>;
};
type Opening = { scripts: string[]; route: string; release: string };

declare const Plotly: Dict<any>;
declare const dash_clientside: { set_props(id: string, props: object): void };
