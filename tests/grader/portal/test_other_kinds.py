"""What students see of arguments, example words, grammars and pushdown automata."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.template.loader import render_to_string
from django.utils import timezone

import automata
from automata.grading.reveal import LEVELS
from grader.formalisms.grammar.trees import lay_out
from grader.portal.templatetags.arguments import powers
from grader.portal.trial import visible_faults
from submissions.models import Problem
from tests.grader.portal.pages import typed_text, words_of
from tests.support.kinds import EQUAL, MACHINE, add_problem

# By kind: a wrong answer, how it is echoed, and what shows from each further feedback level.
NOT_LINEAR = "{a^n b^m | n * n == m * m}"
WRONG = {
    "pumping": ("w = a^p b^p\nk = 1", "k = 1", ["ε x a y b z"]),
    "fooling-set": ("x = a^i\nz = b^(3j)", "z = b3j", ["a x(1) bbbbbb z"]),
    "word": ("ab\nabb", "abb", ["abb is not in the language"]),
    "grammar": ("S -> aSb | b", "S → aSb | b", ["is wrongly derived", "Where to look", "A repair"]),
    "unambiguous": ("S -> aSb | ab | ε", "S → aSb | ab | ε", ["Two parse trees for ab"]),
}


def both_pages(student, submission):
    beside = student.get(f"/submissions/{submission.pk}/progress/", HTTP_ACCEPT="application/json")
    beside.__dict__["text"] = beside.json()["html"]
    return words_of(student.get(f"/submissions/{submission.pk}/")), words_of(beside)


def trial(student, problem, text, words=""):
    fields = {"text": text, "words": words}
    return student.post(f"/problems/{problem.pk}/try/", fields, HTTP_HX_REQUEST="true")


@pytest.mark.parametrize("kind", WRONG)
def test_each_level_shows_its_own_findings_and_a_held_result_none(student, school, kind):
    answer, echo, findings = WRONG[kind]
    submission = school.hand_in(answer.encode(), problem=add_problem(school, kind))
    for rank, level in enumerate(LEVELS):
        Problem.objects.update(reveal=level)
        for page in both_pages(student, submission):
            assert "Incorrect" in page and echo in page and "n >= 0" not in page
            assert [finding in page for finding in findings] == [rank > n for n in range(len(findings))]
    school.set_policy(scores_at=timezone.now() + timedelta(days=1))
    for page in both_pages(student, submission):
        assert "Handed in" in page and echo in page
        assert not any(text in page for text in [*findings, "Incorrect", "was checked", "✓", "✗"])


def test_a_wrong_grammars_language_is_set_as_mathematics_from_the_level_of_words(student, school):
    submission = school.hand_in(b"S -> aSb | aSbb | eps", problem=add_problem(school, "grammar"))
    address = f"/submissions/{submission.pk}/"
    Problem.objects.update(reveal="counterexamples")
    sentence = student.get(address).text.partition("Your grammar generates exactly the words")[2]
    assert sentence.partition("</p>")[0].count("<msup>") == 2
    Problem.objects.update(reveal="verdict")
    assert "generates exactly" not in student.get(address).text


@pytest.mark.parametrize(
    ("kind", "reference", "answer", "outcome"),
    [
        ("pumping", EQUAL, "w = a^p b^p\nk = 2", "proved to hold for every p"),
        ("pumping", NOT_LINEAR, "w = a^p b^p\nk = 2", "for every p up to 30. That is a check, not a proof"),
        ("pumping", "{a^(2^n) | n >= 0}", "w = a^(2^(2^p))\nk = 2", "the check stops sooner"),
        ("fooling-set", NOT_LINEAR, "x = a^i\nz = b^i", "with j up to 30. That is a check, not a proof"),
        ("grammar", "S -> aSb | ε", "T -> ε | aTb", "Proved right"),
        ("grammar", NOT_LINEAR, "S -> aSb | ε", "Checked, not proved"),
    ],
)
def test_a_right_answer_says_how_it_was_checked_unless_held(
    student, school, kind, reference, answer, outcome
):
    submission = school.hand_in(answer.encode(), problem=add_problem(school, kind, reference))
    assert all(outcome in page for page in both_pages(student, submission))
    school.set_policy(scores_at=timezone.now() + timedelta(days=1))
    assert not any(outcome in page or "Correct" in page for page in both_pages(student, submission))


def test_the_summary_does_not_repeat_the_verdict(student, school):
    submission = school.hand_in(b"w = a^p b^p\nk = 2", problem=add_problem(school, "pumping", EQUAL))
    for page in both_pages(student, submission):
        assert "Correct Score: 100% The argument is proved to hold" in page


@pytest.mark.parametrize(
    ("kind", "text", "shown"),
    [
        (
            "pumping",
            "w = a^p b^(p-2)\nk = p+1",
            "1 (an exponent is negative or not whole) – (no number) 2 aa 2 3 3 aaab 4",
        ),
        ("pumping", "w = ab\nk = |y|", "For p = 3, w has 2 symbols"),
        ("pumping", "w = a^((p+9)!)\nk = 2", "(too long)"),
        ("pumping", "w = c^p\nk = 2", "c"),
        ("fooling-set", "x = a^i\nz = b^(j-i-1)\ni >= 2", "2 3 aa aaa ε 2 4 aa aaaa b"),
        ("word", "a^3, \\e", "aaa 3 ε 0"),
        ("grammar", "S -> aSb | ε", "S ⇒ aSb ⇒ ab"),
        ("grammar", "S -> aSb | ε", "ab can start a derived word b stuck"),
        ("unambiguous", "S -> aSb | ab | ε", "more than one parse tree"),
        ("cnf", "S -> aSb", "S → aSb is not in Chomsky normal form"),
        ("pda", MACHINE, "p b A$"),
        ("pda", "S -> a", "asks for a pushdown automaton"),
    ],
)
def test_a_preview_is_the_same_whatever_the_language(student, school, kind, text, shown):
    first, second = (
        words_of(trial(student, add_problem(school, kind, reference), text, "ab, abb"))
        for reference in (EQUAL, "count(a) > count(b)")
    )
    assert first == second and shown in first


def test_a_preview_works_without_scripts_and_keeps_the_text(student, school):
    problem, text = add_problem(school, "pumping"), "w = a^p b\nk = 0"
    response = student.post(f"/problems/{problem.pk}/try/", {"text": text})
    assert "aaab" in words_of(response) and typed_text(response) == text


def test_only_faults_that_show_in_the_answer_are_asked_about(school):
    def faults(kind, text, **settings):
        return visible_faults(add_problem(school, kind, **settings).authors_revision, text.encode())

    assert faults("word", "ab, ab", words=2) == ["You gave 1 different word, and 2 are asked for."]
    assert faults("grammar", MACHINE) and faults("cnf", "S -> ab") and faults("fooling-set", "x = a\nz = b")
    assert (
        not faults("word", "ba") and not faults("pumping", "w = b^p\nk = 2") and not faults("cnf", "S -> a")
    )


def test_a_problem_shows_what_it_gives_and_its_settings_but_no_model_answer(student, school):
    def page(*arguments, **options):
        return student.get(f"/problems/{add_problem(school, *arguments, **options).pk}/")

    assert "The given grammar: T → aTb | ε" in words_of(page("cnf", given="T -> aTb | ε"))
    assert "The given machine" in page("grammar", given=MACHINE).text
    assert "Empty stack" in words_of(page("pda", accept_by="empty"))
    assert "Number of words3" in words_of(page("word", words=3))
    assert "p+7" not in page("pumping", model_answer="w = a^(p+7) b^(p+7)\nk = 2").text


@pytest.mark.parametrize(
    ("kind", "reference", "settings", "shown"),
    [
        ("pumping", EQUAL, {"model_answer": "w = a^p b^p\nk = 0"}, "<mi>a</mi></mrow><mrow><mi>p</mi>"),
        ("fooling-set", EQUAL, {"model_answer": "x = a^i\nz = b^i"}, "is not regular."),
        ("word", EQUAL, {"words": 3}, "ab and aabb"),
        ("cnf", "S -> aSb | ε", {}, "Remove the empty rules"),
        ("pda", "S -> aSb | ε", {}, "Expand a variable"),
        ("grammar", "{a^n b^m | n * n == m * m}", {}, "No model answer"),
    ],
)
def test_a_solution_is_written_out_once_released(student, school, kind, reference, settings, shown):
    url = f"/problems/{add_problem(school, kind, reference, **settings).pk}/solution/"
    assert student.get(url).status_code == 404
    past = timezone.now() - timedelta(days=1)
    school.set_policy(due_at=past, closes_at=past, solutions_at=past)
    assert shown in student.get(url).text


def test_an_overruled_answer_is_not_called_correct():
    report = {"verdict": "correct", "score": 1, "summary": "Correct.", "problems": []}
    for score, overruled in ((Decimal(0), True), (Decimal(1), False), (None, False)):
        page = render_to_string("portal/_verdict.html", {"report": report, "staff_score": score})
        assert ("Overruled" in page, "Correct" in page) == (overruled, not overruled)


def test_names_stay_text(student, school):
    page = trial(student, add_problem(school, "grammar"), "<script> -> a <script> | b", "ab").text
    assert "script" in page and "<script>" not in page
    assert powers("<b>^(n<1) a^2n") == "&lt;b&gt;<sup>n&lt;1</sup> a^2n"


def test_a_tree_has_its_leaves_in_order_and_no_labels_that_overlap():
    report = automata.grade(
        "<start> -> <nothing> a <start> b | ba\n<nothing> -> ε", EQUAL, "grammar"
    ).as_dict()
    example = next(e for e in report["details"]["examples"] if e["word"] == "abab")
    labels = sorted(lay_out(example["tree"], "λ").labels, key=lambda label: label.x)
    assert "".join(label.text for label in labels if not label.children) == "λabab"
    for left, right in ((a, b) for a in labels for b in labels if a.y == b.y and a.x < b.x):
        assert right.x - left.x >= 5 * len(left.text + right.text)


@pytest.mark.parametrize(("kind", "answer"), [("grammar", "> `S -> aSb | ε`"), ("pda", MACHINE)])
def test_prose_around_an_answer_is_shown_as_set_aside(student, school, kind, answer):
    problem, text = add_problem(school, kind), f"{answer}\n\nThis is the **whole** of my answer."
    submission = school.hand_in(text.encode(), problem=problem)
    for page in (*both_pages(student, submission), words_of(trial(student, problem, text))):
        assert '"This is the whole of my answer." was taken as a title or a note.' in page
