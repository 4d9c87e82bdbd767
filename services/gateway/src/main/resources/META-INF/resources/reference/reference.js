/** @type {(options: object) => void} */
const SwaggerUI = Reflect.get(window, "SwaggerUIBundle");

document.documentElement.classList.toggle("dark-mode", matchMedia("(prefers-color-scheme: dark)").matches);

SwaggerUI({
  url: "/openapi.json",
  dom_id: "#reference",
  deepLinking: true,
  // Only the routes in view are drawn, so the browser's own search cannot find the others.
  filter: true,
  defaultModelsExpandDepth: 0,
  // Its default is a service on another host.
  validatorUrl: null,
});
