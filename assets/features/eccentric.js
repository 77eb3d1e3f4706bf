/* Dragging the marker of the chart moves the swept parameter and the eccentricity. */
import { makeHandles } from "./handles.js";

makeHandles("eccentric", "state", () => "eccentric");
