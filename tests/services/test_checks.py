"""An instructor's slow checks, made by a real worker and kept through a restart."""

import html
import re
from types import SimpleNamespace

from tests.support.checks import BAD, GOOD, form_fields
from tests.support.pages import forms_of
from tests.support.servers import wait_for
from tests.support.service import Serve

CHECKS = "print(list(RevisionCheck.objects.order_by('pk').values_list('pk', 'done', 'overdue_at')))"


def test_a_worker_reviews_a_problem_once_and_a_bad_one_is_never_saved(tmp_path):
    with Serve(tmp_path, "--demo") as serve:
        session, api = serve.signed_in("instructor"), serve.api("instructor")
        path = f"/teach/assignments/{api.get('assignments')['items'][0]['id']}/problems/new/"

        def save(page, **changes):
            (form,) = forms_of(SimpleNamespace(text=page.text, request={"PATH_INFO": path}))
            return session.post(serve.url + path, form.values | changes | {"save": "checked"})

        def save_when_checked(model_answer):
            page = save(session.get(serve.url + path), **form_fields(model_answer))
            if polled := re.search(r'hx-get="(/teach/checks/[^"]*)"', page.text):
                address = serve.url + html.unescape(polled[1])
                wait_for(lambda: "HX-Trigger" in session.get(address).headers, "the check to end")
                page = save(page)
            return page

        assert "The model answer does not pass" in save_when_checked(BAD).text
        assert "New" not in {problem["title"] for problem in api.get("problems")["items"]}
        assert "Added “New”" in save_when_checked(GOOD).text

        serve.kill()
        serve.start()
        page = session.get(f"{serve.url}/teach/problems/{api.problem('New')}/").text
        assert "aabb" in page and "Not checked yet" not in page
        assert serve.shell(CHECKS) == "[(1, 1, None), (2, 1, None)]"
