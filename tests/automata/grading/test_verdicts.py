import automata
from tests.support.verdicts import check, each_case


@each_case
def test_the_library_grades_it_rightly(case):
    try:
        reference = case.get("reference") or automata.read_language(case["language"], case["alphabet"])
        report = automata.grade(case["answer"], reference, case["kind"]).as_dict()
    except automata.InputError:
        report = None
    check(case, report)
