/* Dragging the marker of the regimes moves both of its parameters. */
import { makeHandles } from "./handles.js";

makeHandles("regimes", "state", () => "regimes");
