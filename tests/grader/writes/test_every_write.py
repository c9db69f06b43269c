"""Every URL that takes a write. A new one fails here until it has a rule, and a trial that fits the rule."""

from collections import defaultdict, namedtuple

import pytest
from django.apps import apps
from django.urls import URLResolver, get_resolver, is_valid_path

from grader.filenames import problem_for
from grader.writes import Rule, rule_of
from submissions.coursework import bank
from submissions.coursework.coursefiles import writing
from submissions.coursework.extensions import set_section_extension, set_term_extension
from submissions.models import BulkFile, Membership, Role
from submissions.work.bulk import staging
from tests.grader.test_every_url import address, browser_of
from tests.support.furnished import furnish
from tests.support.pages import forms_of
from tests.support.school import RIGHT

ACTS = """portal:start teach:release_marks teach:reserve_answers
    portal:join portal:second_look revoke_token password_change invitation lms:connection lms:link
    lms:resend lms:dismiss lms:clear lms:platforms lms:delete_platform lms:people lms:own_identity
    lms:other_account teach:delete_image teach:publish teach:release_solutions
    teach:release_scores teach:move_assignment teach:move_problem
    teach:restore_submission teach:withdraw_submission teach:bulk_add_students teach:bulk_start
    teach:bulk_withdraw teach:bulk_restore teach:retry teach:retry_all teach:admit
    teach:separate_member teach:dismiss teach:dismiss_unreadable teach:start_regrade teach:apply_regrade
    teach:discard_regrade teach:joining teach:invite_class teach:invite_student teach:withdraw_invitation
    teach:drop_member teach:readmit_member teach:merge_member teach:export_member
    teach:release_results"""
GUARDS_ITSELF = (
    "portal:problem portal:draft portal:preview portal:try portal:preview"  # The portal's tests try these.
)
STORES_NOTHING = """workbench:turing workbench:drill workbench:practice
    teach:try_problem teach:bulk_worksheet workbench:home workbench:grammars workbench:pumping
    diagrams:open diagrams:download diagrams:tidy diagrams:label
    diagrams:run"""
OUTSIDE = """login logout sign_up password_reset password_reset_confirm lms:login lms:own_login lms:launch
    lms:enter lms:new_tab lms:register lms:receive"""

Trial = namedtuple("Trial", "page button fields", defaults=[{}])
"""Press the button on the page with that route. A field's value may be a function of the school."""

LMS = {
    **dict.fromkeys(
        ("issuer", "login_url", "token_url", "key_set_url", "origins"), "https://lms.example.edu"
    ),
    "client_id": "2",
}
COURSE_FILE = {"file": lambda school: writing.write(school.course).encode()}
CREATES = {
    "tokens": Trial("tokens", "", {"name": "Sample"}),
    "teach:new_course": Trial("teach:new_course", "Create", {"title": "Sample"}),
    "teach:import_course": Trial("teach:import_course", "Import", COURSE_FILE),
    "teach:new_assignment": Trial("teach:new_assignment", "Create", {"title": "Sample"}),
    "teach:import_assignments": Trial("teach:import_assignments", "Import", COURSE_FILE),
    "teach:upload_image": Trial(
        "teach:images", "Upload", {"image": b'<svg xmlns="http://www.w3.org/2000/svg" />'}
    ),
    "teach:add_from_bank": Trial(
        "teach:add_from_bank", "Add", {"problem": lambda _: next(iter(bank.entries()))}
    ),
    "teach:new_problem": Trial("teach:new_problem", "Save", {"title": "Sample", "reference_text": "0*1"}),
    "teach:new_stem": Trial("teach:new_stem", "Save", {"title": "Sample"}),
    "teach:move_submission": Trial("teach:move_submission", "Move", {"student": lambda s: s.classmate.pk}),
    "teach:bulk": Trial(
        "teach:bulk", "Upload", {"answers": RIGHT, "target": lambda s: f"assignment-{s.assignment.pk}"}
    ),
    "teach:import_roster": Trial(
        "teach:import_roster", "Preview/Import", {"pasted": "Name,Login\nJo Li,jli"}
    ),
    "teach:import_marks": Trial(
        "teach:import_marks", "Preview/Import", {"file": b"Username,Score\nstudent,1"}
    ),
    "teach:invite_staff": Trial("teach:invite_staff", "Make", {"addresses": "sample@example.edu"}),
    "lms:new_platform": Trial("lms:new_platform", "Save", {"name": "Sample", **LMS}),
    "lms:new_webhook": Trial("lms:new_webhook", "Add", {"url": "https://lms.example.edu/other"}),
}


def rivals(page, button, name, theirs="2", mine="3", **fields):
    """Two people type different things into one field."""
    return Trial(page, button, {name: theirs, **fields}), Trial(page, button, {name: mine, **fields})


EXTENSION, SECTION = "teach:extensions?student={student_id}", "teach:extensions?section=Lab"
TERM = "teach:term_extensions?student={student_id}"
REPLACES = {
    "account": rivals("account", "Save", "first_name"),
    "teach:settings": rivals("teach:settings", "Save", "title"),
    "teach:edit_assignment": rivals("teach:edit_assignment", "Save", "title"),
    "teach:edit_problem": rivals("teach:edit_problem", "Save", "title"),
    "teach:edit_stem": rivals("teach:edit_stem", "Save", "title"),
    "teach:delete_stem": (
        Trial("teach:edit_stem", "Save", {"title": "2"}),
        Trial("teach:delete_stem", "Delete"),
    ),
    "teach:restore_revision": (
        Trial("teach:edit_problem", "Save", {"max_states": 9}),
        Trial("teach:revisions?number=1", "Restore"),
    ),
    "teach:grant_extension": rivals(EXTENSION, "Save", "extra_attempts", theirs="4"),
    "teach:remove_extension": (Trial(EXTENSION, "Save", {"extra_attempts": 4}), Trial(EXTENSION, "Remove")),
    "teach:remove_section_extension": (
        Trial(SECTION, "Save", {"extra_attempts": 4}),
        Trial(SECTION, "Remove"),
    ),
    "teach:grant_term_extension": rivals(TERM, "Save", "extra_hours"),
    "teach:remove_term_extension": (Trial(TERM, "Save", {"extra_hours": 4}), Trial(TERM, "Remove")),
    "teach:grade": rivals("teach:grade", "Save", "points"),
    "teach:reply_to_second_look": rivals("teach:submission", "Reply", "reply"),
    "teach:mark": rivals("teach:mark", "Save", "adjustment", "1", "2"),
    "teach:rubric": rivals("teach:rubric", "Save", "form-0-text"),
    "teach:mistake": rivals("teach:mistake", "Save", "percent"),
    "teach:edit_member": rivals("teach:member", "Save", "role", Role.TA, Role.INSTRUCTOR),
    "teach:bulk_assign": rivals(
        "teach:bulk_upload", "Save changes", "student-{file_id}", "classmate", "student@"
    ),
    "teach:bulk_delete": (
        Trial("teach:bulk_upload", "Save changes", {"student-{file_id}": "classmate"}),
        Trial("teach:bulk_delete", "Discard"),
    ),
    "lms:platform": rivals("lms:platform", "Save", "name", **LMS),
    "lms:webhook": rivals(
        "lms:webhook", "Save", "url", "https://lms.example.edu/a", "https://lms.example.edu/b"
    ),
    "lms:inbox": (Trial("lms:inbox", "Make a new secret"),) * 2,
}
NEEDS_A_LAUNCH = {"lms:choose"}  # tests/grader/lms/test_deep_linking.py tries it.
NEED_OTHER_WORK = {  # tests/grader/dashboard/authoring/test_deleting.py tries them.
    *("teach:delete_problem", "teach:delete_assignment", "teach:delete_course"),
    *("teach:erase_member", "teach:restart"),
}


def routes(patterns, prefix="", namespace=""):
    for each in patterns:
        if not isinstance(each, URLResolver):
            yield f"{namespace}{each.name}", f"{prefix}{each.pattern}", rule_of(each.callback)
        elif each.namespace != "api":
            inner = f"{each.namespace}:" if each.namespace else namespace
            yield from routes(each.url_patterns, f"{prefix}{each.pattern}", inner)


ROUTES = list(routes(get_resolver().url_patterns))
PATTERNS = {name: pattern for name, pattern, _ in ROUTES}
RULES = {name: rule for name, _, rule in ROUTES}


def everything_stored():
    """Apart from what only counts requests."""
    skipped = ("Receipt", "Session", "Try")
    return {
        model.__name__: list(model._base_manager.order_by("pk").values_list())
        for model in apps.get_models()
        if model.__name__ not in skipped
    }


class Tab:
    """An instructor's browser, in the furnished school."""

    def __init__(self, school, values):
        self.school, self.values, self.client = school, values, browser_of(school.instructor)

    def fill_in(self, trial, route=None):
        """A function that sends the form. With `A/B` as its button, B is on the page that A leads to."""
        name, _, query = trial.page.format(**self.values).partition("?")
        page = self.client.get(f"{address(PATTERNS[name], self.values)}?{query}")
        fields = {
            name.format(**self.values): value(self.school) if callable(value) else value
            for name, value in trial.fields.items()
        }
        *earlier, button = trial.button.split("/")
        for first in earlier:
            page, fields = self.form(page, first).send(self.client, first, **fields), {}
        form = self.form(page, button, route)
        form.buttons = [b for b in form.buttons if route in (None, form.route_of(b))]
        return lambda **more: form.send(self.client, button, **fields | more)

    def form(self, page, button, route=None):
        return next(
            form
            for form in forms_of(page)
            if any(b["text"].startswith(button) and route in (None, form.route_of(b)) for b in form.buttons)
        )


@pytest.fixture
def tab(school):
    values = furnish(school)
    school.set_policy(max_attempts=5)
    Membership.objects.filter(user=school.student).update(section="Lab")
    set_section_extension(school.assignment, "Lab", None, extra_attempts=1)
    set_term_extension(school.student.memberships.get(), None, extra_hours=1)
    upload = staging.stage(school.assignment, None, [("who.json", RIGHT)], school.instructor, problem_for, {})
    return Tab(school, values | {"upload_id": upload.pk, "file_id": BulkFile.objects.get().pk})


def test_every_rule_is_in_its_table():
    tables = {
        Rule.CREATES: set(CREATES),
        Rule.REPLACES: set(REPLACES) | NEEDS_A_LAUNCH | NEED_OTHER_WORK,
        Rule.ACTS: set(ACTS.split()),
        Rule.GUARDS_ITSELF: set(GUARDS_ITSELF.split()),
        Rule.STORES_NOTHING: set(STORES_NOTHING.split()),
        Rule.OUTSIDE_THE_SESSION: set(OUTSIDE.split()),
    }
    assert {rule: {name for name in RULES if RULES[name] is rule} for rule in Rule} == tables


def addresses(tab, *rules):
    for name, pattern, rule in ROUTES:
        url = address(pattern, defaultdict(lambda: "sample", tab.values))
        if rule in rules and is_valid_path(url):
            yield name, url


def test_a_url_without_a_rule_takes_no_write(tab):
    assert {tab.client.post(url).status_code for _, url in addresses(tab, None)} == {405}


def test_no_form_writes_as_someone_else(tab):
    before, form = everything_stored(), {"page_user": tab.school.ta.pk}
    guarded = addresses(tab, Rule.CREATES, Rule.REPLACES, Rule.ACTS)
    assert {tab.client.post(url, form).status_code for _, url in guarded} == {403}
    assert everything_stored() == before


@pytest.mark.slow
@pytest.mark.parametrize("who", ["instructor", "student"])
def test_every_rendered_form_carries_what_its_rule_needs(tab, who):
    user = getattr(tab.school, who)
    client, faults, seen = browser_of(user), [], set()
    for page, url in addresses(tab, None, *Rule):
        response = client.get(url)
        if response.status_code != 200 or not response["Content-Type"].startswith("text/html"):
            continue
        for form in forms_of(response):
            for route in set(map(form.route_of, form.buttons)):
                seen.add(route)
                if RULES[route] is None:
                    faults.append((page, route, "has no rule"))
                if form.values.get("page_user") != [str(user.pk)] or not form.values.get("form_key"):
                    faults.append((page, route, "lacks its author or its key"))
                if RULES[route] is Rule.REPLACES and not form.values.get("saw"):
                    faults.append((page, route, "names no version"))
    assert faults == []
    assert seen >= ({*CREATES, "teach:grade"} if who == "instructor" else {"portal:problem", "account"})


@pytest.mark.parametrize("route", CREATES)
def test_a_form_sent_twice_creates_once(tab, route):
    send, before = tab.fill_in(CREATES[route], route), everything_stored()
    first = send()
    after = everything_stored()
    assert sum(map(len, after.values())) > sum(map(len, before.values()))
    second = send()
    assert everything_stored() == after
    assert (second.get("Location"), second.content) == (first.get("Location"), first.content)


@pytest.mark.parametrize("route", REPLACES)
def test_a_stale_or_missing_version_replaces_nothing_until_its_author_chooses(tab, route):
    theirs, mine = REPLACES[route]
    stale = tab.fill_in(mine, route)
    assert tab.fill_in(theirs)().status_code == 302
    saved = everything_stored()
    assert stale(saw=None).status_code == 409
    conflict = stale()
    assert conflict.status_code == 409 and everything_stored() == saved
    (choice,) = forms_of(conflict)
    assert choice.send(tab.client).status_code == 302
    assert everything_stored() != saved
