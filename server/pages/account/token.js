function send(fields) {
  return post(form.dataset.endpoint, { token, ...fields });
}
