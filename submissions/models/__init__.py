from submissions.models.audit import AuditEntry
from submissions.models.bulk import BulkFile, BulkUpload
from submissions.models.checks import RevisionCheck
from submissions.models.coursework import Assignment, Problem, Stem
from submissions.models.drafts import Draft
from submissions.models.extensions import Extension, SectionExtension, TermExtension
from submissions.models.grades import Grade, GradeEvent, GroupFeedback, Override, SecondLook
from submissions.models.images import Image
from submissions.models.invitations import Invitation
from submissions.models.marks import Mark, MarkedItem, Reservation, RubricItem, SavedComment
from submissions.models.people import Course, LmsPerson, Membership, Role, User
from submissions.models.regrades import Regrade, RegradeItem
from submissions.models.revisions import Revision
from submissions.models.sittings import Sitting
from submissions.models.solutions import SolutionView, SolutionWaiver
from submissions.models.variants import Deal, Variant
from submissions.models.work import Result, Submission, Verdict

__all__ = [
    "Assignment",
    "AuditEntry",
    "BulkFile",
    "BulkUpload",
    "Course",
    "Deal",
    "Draft",
    "Extension",
    "Grade",
    "GradeEvent",
    "GroupFeedback",
    "Image",
    "Invitation",
    "LmsPerson",
    "Mark",
    "MarkedItem",
    "Membership",
    "Override",
    "Problem",
    "Regrade",
    "RegradeItem",
    "Reservation",
    "Result",
    "Revision",
    "RevisionCheck",
    "Role",
    "RubricItem",
    "SavedComment",
    "SecondLook",
    "SectionExtension",
    "Sitting",
    "SolutionView",
    "SolutionWaiver",
    "Stem",
    "Submission",
    "TermExtension",
    "User",
    "Variant",
    "Verdict",
]
