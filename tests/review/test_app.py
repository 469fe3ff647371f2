import io
import re

import pytest
from reviewing import MISPRINTED, SOUND, UNRECOGNISED, Stored

from crossfoot.model.settings import Settings
from crossfoot.review.app import create_app


def client_of(store, settings=None):
    client = create_app(store, settings).test_client()
    token = re.search(r'name="token" content="(.*?)"', client.get("/").text)[1]
    client.environ_base["HTTP_X_CROSSFOOT_TOKEN"] = token
    return client


@pytest.fixture
def client(store):
    return client_of(store)


def listed(response):
    return [int(number) for number in re.findall(r'href="/reports/(\d+)"', response.text)]


def upload(client, data, name="sent.txt", **fields):
    return client.post("/reports", data={"report": (io.BytesIO(data), name), **fields})


def test_the_queue_is_worst_first_and_can_be_filtered(store, client, sound, report):
    lost = Stored(store, UNRECOGNISED, "lost.txt")
    assert listed(client.get("/")) == [lost.id, report.id]
    assert listed(client.get("/?q=LOST")) == [lost.id]
    assert sound.id in listed(client.get("/?all&page=7"))


def test_next_goes_through_the_queue_once_whatever_corrections_do_to_its_order(store, client):
    reports = [Stored(store, MISPRINTED + "\n" * n, f"{n}.txt") for n in range(3)]
    client.get("/")
    reports[0].do("accept", cells=[reports[0].cell("9,871")])
    assert client.get("/reports/1/next").location == "/reports/2"
    assert client.get("/reports/1/previous").location == "/reports/3"
    for report in reports:
        report.do("accept", all=True)
    assert client.get("/reports/3/next").location == "/"


def test_an_unknown_report_is_a_page_that_says_so(client):
    response = client.get(f"/reports/{10**30}", headers={"Accept": "text/html"})
    assert response.status_code == 404 and "There is no document" in response.text


@pytest.mark.parametrize("body", [[], {}, {"revision": "x"}, {"revision": 0, "cells": 5}])
def test_a_malformed_request_gets_one_line(client, report, body):
    response = client.post("/reports/1/corrections/accept", json=body)
    assert response.status_code in (400, 422) and "must be" in response.json["error"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.test"},
        {"Host": "localhost.elsewhere.test"},
        {"Origin": "http://elsewhere.test"},
        {"Origin": "http://localhost:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"X-Crossfoot-Token": "é"},
    ],
)
def test_each_guard_refuses_a_change_by_itself(client, report, headers):
    if "X-Crossfoot-Token" in headers:
        del client.environ_base["HTTP_X_CROSSFOOT_TOKEN"]
    fields = {"revision": 0, "all": True}
    response = client.post("/reports/1/corrections/accept", json=fields, headers=headers)
    assert response.status_code == 403
    assert report.entry.revision == 0


def test_a_change_without_the_token_is_refused(store, client, report):
    request = {"path": "/reports/1/corrections/accept", "json": {"revision": 0, "all": True}}
    assert create_app(store).test_client().post(**request).status_code == 403
    assert client.post(**request).status_code == 200


def test_a_link_from_elsewhere_opens_a_page_that_cannot_be_framed(client):
    response = client.get(
        "/", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    )
    policy = response.headers["Content-Security-Policy"]
    assert response.status_code == 200
    assert "frame-ancestors 'none'" in policy and "unsafe" not in policy


def test_an_upload_is_stored_once_and_keeps_its_corrections(store, client, report):
    report.do("accept", all=True)
    assert upload(client, MISPRINTED.encode()).json == {"location": "/reports/1"}
    assert (len(store.documents()), report.entry.corrections) == (1, 1)


def test_an_upload_keeps_only_the_name_of_its_file(store, client):
    upload(client, SOUND.encode("utf-16"), "../../año 1.txt", plugin="ifrs")
    assert [(entry.source, entry.plugin) for entry in store.documents()] == [("año 1.txt", "ifrs")]


def test_an_upload_is_read_with_the_saved_wording(store, client, tmp_path):
    (tmp_path / "my-us-gaap.toml").write_text(
        'extends = "us-gaap"\n[labels]\nGoodwill = ["Sprocket pot"]'
    )
    upload(client, SOUND.replace("Other assets", "Sprocket pot").encode())
    assert "us-gaap:Goodwill" in {fact.concept for fact in store.load(1).facts}


@pytest.mark.parametrize(
    ("data", "fields", "words"),
    [
        (b"", {}, "empty"),
        (b"%PDF-1.4 torn", {}, "sent.txt"),
        (SOUND.encode(), {"plugin": "../mine.toml"}, "must be one of"),
        (b"x" * 2**21, {}, "read.max_file_mb"),
    ],
    ids=["empty", "damaged", "plugin path", "large"],
)
def test_a_bad_upload_is_named_and_stores_nothing(store, data, fields, words):
    client = client_of(store, Settings().updated({"read": {"max_file_mb": 1}}))
    assert words in upload(client, data, **fields).json["error"]
    assert store.documents() == []
