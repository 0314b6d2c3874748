"""Runs a page in headless Chromium."""
import html
import json
import os
import re
import shutil
import subprocess
import tempfile


def chromium(page, *flags):
    with tempfile.TemporaryDirectory(prefix="civic-") as profile:
        return subprocess.run(
            [shutil.which("chromium") or "chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             f"--user-data-dir={profile}", *(["--no-sandbox"] if os.geteuid() == 0 else []), *flags, page.as_uri()],
            check=True, capture_output=True, encoding="utf-8", timeout=300).stdout


def drive(folder, page, script):
    """What the body of a function returns, when it runs after the page's own script."""
    path = folder / "driven.html"
    path.write_text(page.replace("</body>", """<script>{
        const all = selector => [...document.querySelectorAll(selector)];
        const search = text => { all("#search")[0].value = text; all("#search")[0].dispatchEvent(new Event("input")); };
        let result;
        try { result = (() => {%s})(); } catch (error) { result = error.stack; }
        document.body.textContent = JSON.stringify(result);
        }</script></body>""" % script), encoding="utf-8")
    return json.loads(html.unescape(re.search(r"<body>(.*)</body>", chromium(path, "--dump-dom"), re.S)[1]))
