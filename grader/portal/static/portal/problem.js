// Once an earlier attempt has been edited, a reload must bring back the edit and not the attempt.

document.getElementById("text").addEventListener("input", () => history.replaceState(null, "", location.pathname), { once: true });
