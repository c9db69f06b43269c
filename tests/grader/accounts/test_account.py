def test_a_time_zone_is_chosen_from_those_that_exist_and_can_be_unset(client, school):
    client.force_login(school.student)
    for sent, kept in (("Asia/Tokyo", "Asia/Tokyo"), ("Mars/Olympus", "Asia/Tokyo"), ("", "")):
        client.post("/accounts/", {"time_zone": sent})
        school.student.refresh_from_db()
        assert school.student.time_zone == kept
