/* What the engine sends. `pages/engine/messages.py` says what each part means. */
type Dict<T> = Record<string, T>;
type Edit = [kind: string, key: string, value: string | number | number[], reach?: number[]];
type Hit = { x: number; y: number; edit: Edit; selected: boolean };
type ColourScale = { title: string; levels: string[] };
/** Traces and layouts follow Plotly's schema. */
type Plotted = Dict<any>;
type Figure = { layers: Dict<Plotted[]>; layout?: Plotted; hits?: Hit[]; scale?: ColourScale };
/** An `addition` stands with its symbol after the text of the entry that it joins. */
type LegendEntry = [symbol: string, text: string, colour: string, points: number[] | null, joins?: string, addition?: string];
type Size = { width: number; height: number };
type Reply = {
  error: string; more: boolean; busy: boolean; progress: number | null; link: string; problems: string[];
  mistake: { parts: string[]; message: string } | null;
  offer: { caption: string; query: string } | null; jobs: Dict<string | null>; fields: Dict<string>; sliders: Dict<number>; texts: Dict<string[]>;
  swatches: Dict<string[][]>; menus: Dict<string[][]>; properties: Dict<object>;
  graphs: Dict<Figure>; keys: Dict<LegendEntry[]>; own: Dict<any>;
  /** It was computed in advance, and knows nothing of how this page is arranged. */ prepared?: boolean;
};
/** `pages/hosts/static/documents.py` says what a static site tells its scripts. */
type Site = { runtime: string; app: string; sizes: Dict<number>; prepared: Dict<string> };
type Opening = { scripts: string[]; route: string; release: string; site?: Site };
type Host = {
  /** Sends a request to the engine. `patience` and `tries` concern only a server. */
  exchange(channel: string, request: object, patience: number, tries?: number): Promise<Reply>;
  /** Starts the engine if need be. Gives nothing once that can answer. */
  starting(): Promise<void> | null;
  /** The frame of the opening link, if it came with the document. */
  firstFrame(): Reply | null;
  /** The replies for a link or a part of the page that were computed in advance, if there are any. */
  prepared(key: string): Promise<Reply[]>;
};

declare const Plotly: Dict<any>;
