// Preact's two scripts are loaded by the page. As modules they would need an import map, which is an inline script.

/** @type {typeof import("preact")} */
const core = Reflect.get(window, "preact");
/** @type {typeof import("preact/hooks")} */
const hooks = Reflect.get(window, "preactHooks");

export const { createContext, h: view, render } = core;
export const { useContext, useErrorBoundary, useLayoutEffect, useRef, useState } = hooks;
