from django.urls import include, path

from grader.dashboard.people import inviting, listing, members, rosters

_member = [
    path("", members.member_page, name="member"),
    path("details/", members.edit, name="edit_member"),
    path("drop/", members.drop, name="drop_member"),
    path("readmit/", members.readmit, name="readmit_member"),
    path("merge/", members.merge, name="merge_member"),
    path("export/", members.export, name="export_member"),
    path("erase/", members.erase, name="erase_member"),
    path("invite/", inviting.invite_student, name="invite_student"),
]
_people = [
    path("", listing.people_page, name="people"),
    path("joining/", listing.change_joining, name="joining"),
    path("import/", rosters.import_roster, name="import_roster"),
    path("invite/", inviting.invite_class, name="invite_class"),
    path("staff/", inviting.invite_staff, name="invite_staff"),
    path("invitations/<int:invitation_id>/withdraw/", inviting.withdraw, name="withdraw_invitation"),
]
urlpatterns = [
    path("courses/<int:course_id>/people/", include(_people)),
    path("courses/<int:course_id>/people/<int:student_id>/", include(_member)),
]
