"""The steps that run with the service's own settings, each in a process of its own. Each prints JSON."""

import json
from dataclasses import replace
from datetime import timedelta
from random import Random

from django.db import transaction
from django.test import Client
from django.utils import timezone

import automata
from automata.finite.formalism import FORMALISM as FINITE
from benchmarks.mistakes import slips, textbook_dfas, with_states_merged
from grader.accounts.views import BACKEND
from grader.api.models import Token
from grader.lms.models import Webhook
from submissions.coursework import variation
from submissions.coursework.problems import draft_revision, save_problem
from submissions.coursework.references import Specification
from submissions.coursework.variants import check_all
from submissions.models import Assignment, Course, Membership, Problem, Regrade, Result, Submission, User
from submissions.work import regrades
from submissions.work.evaluation import evaluate


def _answer(random: Random, solution: automata.Automaton) -> str:
    """A JFLAP file. Seven in ten have one to three slips or two states merged; the positions are its own."""
    roll = random.random()
    if roll < 0.55:
        solution = slips(random, solution, random.randint(1, 3))
    elif roll < 0.7:
        solution = with_states_merged(random, solution)
    layout = {state: (random.uniform(0, 800), random.uniform(0, 500)) for state in solution.states}
    return FINITE.write(replace(solution, layout=layout), "jff")


def _session(user: User) -> str:
    client = Client()
    client.force_login(user, BACKEND)
    return client.cookies["sessionid"].value


@transaction.atomic
def make_class(students: int, answers: int) -> None:
    random = Random(1)
    course = Course.objects.create(title="Sample course under load")
    assignment = Assignment.objects.create(
        course=course,
        title="Due tonight",
        published=True,
        due_at=timezone.now() + timedelta(hours=1),
        max_attempts=10,
    )
    problems = [
        (
            save_problem(
                Problem(assignment=assignment, title="Sample"), draft_revision(dfa, kind="dfa"), None
            ),
            dfa,
        )
        for dfa in textbook_dfas()
    ]
    users = User.objects.bulk_create(User(username=f"sample-{number}") for number in range(students))
    Membership.objects.bulk_create(Membership(course=course, user=user) for user in users)
    credentials = [(Token.issue(user, "load"), _session(user)) for user in users]
    uploads = []
    for number in range(answers):
        problem, solution = random.choice(problems)
        uploads.append((*credentials[number % students], problem.pk, _answer(random, solution)))
    print(json.dumps(uploads))


def make_variants(counts: tuple[int, ...], answers: int) -> None:
    """For each count, a drill with that many NFAs to determinize, and the class's answers to their own."""
    random, users, uploads = Random(3), list(User.objects.order_by("pk")), []
    tokens = [Token.issue(user, "variants") for user in users]
    for count in counts:
        written = Specification(None, ("a", "b"), rules={"kind": "dfa"})
        sizes = {"states": 5, "answer_states": 7, "count": count}
        revision = check_all(variation.build(written, variation.Variation(generate=sizes)).revision)
        problem = save_problem(Problem(assignment=Assignment.objects.get(), title="Drill"), revision, None)
        own = [problem.question_for(user.pk).revision.question().reference for user in users]
        files = (_answer(random, automata.minimize(own[number % len(own)])) for number in range(answers))
        sent = [(tokens[number % len(users)], "", problem.pk, file) for number, file in enumerate(files)]
        uploads.append((len(revision.drafted), sent))
    print(json.dumps(uploads))


def make_regrade(answers: int) -> None:
    """A problem with this many graded answers, whose reference is then corrected."""
    random, solution, now = Random(2), textbook_dfas()[2], timezone.now()
    draft = draft_revision(automata.load("(a+b)*"), kind="dfa")
    problem = save_problem(Problem(assignment=Assignment.objects.get(), title="Regraded"), draft, None)
    users = list(User.objects.all())
    stored = Submission.objects.bulk_create(
        Submission(
            problem=problem,
            student=users[number % len(users)],
            content=_answer(random, solution).encode(),
            received_at=now - timedelta(days=1),
            status="done",
        )
        for number in range(answers)
    )
    for submission, result in zip(
        stored, Result.objects.bulk_create([evaluate(each, draft) for each in stored]), strict=True
    ):
        submission.result = result
    Submission.objects.bulk_update(stored, ["result"], batch_size=500)
    save_problem(problem, draft_revision(solution, kind="dfa"), None)
    print(problem.pk)


def start_regrade(problem: int, lms_url: str) -> None:
    Webhook.objects.create(course=Course.objects.get(), url=lms_url)
    print(regrades.start(Problem.objects.get(pk=problem), None, skip_preview=True).pk)


def regrade_progress() -> None:
    regrade = Regrade.objects.get()
    seconds = regrade.finished_at and (regrade.finished_at - regrade.created_at).total_seconds()
    print(
        json.dumps({"seconds": seconds, "graded": Result.objects.filter(revision=regrade.revision).count()})
    )
