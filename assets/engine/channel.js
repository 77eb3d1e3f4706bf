/* The way to the engine, which runs on the server, or in this browser if the site is static. */
import * as server from "../hosts/server.js";
import * as staticSite from "../hosts/static.js";
import { opening } from "./opening.js";

/** @type {Host} */ export const host = opening.site ? staticSite : server;
