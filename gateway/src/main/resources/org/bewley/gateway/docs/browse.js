SwaggerUIBundle({
  url: '/v3/api-docs',
  dom_id: '#api',
  deepLinking: true,
  // The default sends the document's address to an outside validator.
  validatorUrl: null,
});
