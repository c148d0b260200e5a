// Keeps a page of running work up to date in place. Without scripts, the page reloads itself instead.
async function follow() {
  try {
    const response = await fetch(location.href);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.ok && !fresh.querySelector(".busy")) {
      location.reload();
      return;
    }
    if (response.ok) {
      document.querySelector("main").replaceChildren(...fresh.querySelector("main").childNodes);
    }
  } catch {
    // The server is away. The next try may find it back.
  }
  setTimeout(follow, 1000);
}

setTimeout(follow, 500);
