// Keeps an open page usable when its login ends or is renewed in another tab.

function freshToken() {
  return document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
}

function renewTokens(form) {
  const token = freshToken();
  const field = form?.querySelector("[name=csrfmiddlewaretoken]");
  if (token && field) field.value = token;
}

document.addEventListener("submit", (event) => renewTokens(event.target), true);
document.addEventListener("htmx:confirm", (event) => renewTokens(event.target.closest("form")));

// htmx follows the redirect to the sign-in page, and would put that page inside this one.
document.addEventListener("htmx:beforeOnLoad", (event) => {
  const note = document.getElementById("signed-out");
  if (!note) return;
  const signedOut = new URL(event.detail.xhr.responseURL).pathname === note.querySelector("a").pathname;
  note.hidden = !signedOut;
  if (signedOut) event.preventDefault();
});
