// Requests to the server. A refusal becomes an error with the server's own words.

const token = document.querySelector("meta[name=token]").content;

export async function get(url) {
  return answer(url, {});
}

export async function post(url, fields) {
  const headers = { "X-Crossfoot-Token": token };
  const plain = !(fields instanceof FormData);
  if (plain) headers["Content-Type"] = "application/json";
  return (
    await answer(url, { method: "POST", headers, body: plain ? JSON.stringify(fields) : fields })
  ).json();
}

async function answer(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("the server does not answer; is crossfoot review still running?");
  });
  if (response.ok) return response;
  const { error, unconfirmed } = await response.json().catch(() => ({ error: response.statusText }));
  throw Object.assign(new Error(error), { stale: response.status === 409, unconfirmed });
}
