from django.db import connection

from submissions.grades import attention


def test_the_count_on_every_staff_page_does_not_read_all_results(school):
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL enable_seqscan = off")  # Or it reads an empty table without an index.
    plan = attention.queue(school.course).explain()
    assert "result_undecided" in plan and "result_brief" in plan
