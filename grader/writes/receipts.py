"""Acting once on a form that is sent twice.

The first request inserts a receipt, whose key is unique, and stores its reply there once it has one. Any
other request with that key waits for the reply and returns it. No transaction stays open meanwhile, so a slow
import holds up nobody's handing in. The key covers all that was posted: going back and typing something else
is new.
"""

import hashlib
import json
from base64 import urlsafe_b64encode
from datetime import timedelta
from time import monotonic, sleep

from cryptography.fernet import Fernet
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.crypto import salted_hmac

from grader.accounts.models import Receipt
from grader.writes import resending

_LONGEST_WAIT_SECONDS = 30
_UNFINISHED_FOR = timedelta(minutes=10)
_LASTING_FOR = timedelta(days=1)
_OTHERS_FOR = timedelta(minutes=1)


def shown_once(response: HttpResponse) -> HttpResponse:
    """Marks a page that reports what was done, such as a new secret. Otherwise only a redirect is kept."""
    vars(response)["shown_once"] = True
    return response


def delete_expired() -> None:
    Receipt.objects.filter(expires_at__lte=timezone.now()).delete()


class Sending:
    """One posted form. A reply may hold a secret, so it is stored encrypted, under what was posted."""

    def __init__(self, request: HttpRequest, *, lasting: bool) -> None:
        """A receipt that is not `lasting` goes with the person's next write, which may have undone it."""
        self._request, self._lasting = request, lasting
        posted = _posted(request)
        self._key = salted_hmac("receipt's key", posted, algorithm="sha256").hexdigest()
        secret = salted_hmac("receipt's reply", posted, algorithm="sha256").digest()
        self._cipher = Fernet(urlsafe_b64encode(secret))

    def earlier_reply(self) -> HttpResponse | None:
        """None if this request is the first. It must then act, and call `finish`."""
        give_up_at = monotonic() + _LONGEST_WAIT_SECONDS
        while monotonic() < give_up_at:
            now = timezone.now()
            fresh = {"user": self._request.user, "expires_at": now + _UNFINISHED_FOR}
            receipt, first = Receipt.objects.get_or_create(key=self._key, defaults=fresh)
            if first:
                return None
            if receipt.expires_at <= now:
                Receipt.objects.filter(key=self._key, expires_at__lte=now).delete()
            elif receipt.reply:
                return self._repeat(receipt.reply)
            else:
                sleep(0.05)
        text = "This form was already sent, and it is not known yet whether it was saved."
        return resending.page(self._request, "Still working on it", text, status=409)

    def finish(self, response: HttpResponseBase) -> None:
        """A reply that only shows the form again is not kept, so that the form can be tried again."""
        receipt = Receipt.objects.filter(key=self._key)
        done = response.status_code in (302, 303) or hasattr(response, "shown_once")
        if not (done and isinstance(response, HttpResponse)):
            receipt.delete()
            return
        notes = [(note.level, str(note)) for note in messages.get_messages(self._request)]
        for level, text in notes:  # Reading them took them off the queue.
            messages.add_message(self._request, level, text)
        reply = json.dumps([response.status_code, dict(response.headers), response.text, notes])
        Receipt.objects.filter(user=self._request.user.pk, lasting=False).exclude(reply="").delete()
        receipt.update(
            reply=self._cipher.encrypt(reply.encode()).decode(),
            lasting=self._lasting,
            expires_at=timezone.now() + (_LASTING_FOR if self._lasting else _OTHERS_FOR),
        )

    def _repeat(self, reply: str) -> HttpResponse:
        """With its messages, since a browser drops the first reply of a double click."""
        status, headers, body, notes = json.loads(self._cipher.decrypt(reply))
        waiting = [[note.level, str(note)] for note in messages.get_messages(self._request)]
        for level, text in waiting + [note for note in notes if note not in waiting]:
            messages.add_message(self._request, level, text)
        if "Location" in headers:
            return HttpResponseRedirect(headers["Location"])
        return HttpResponse(body, status=status, headers=headers)


def _posted(request: HttpRequest) -> str:
    """Who sent what, and where. The CSRF token is left out, since a script renews it."""
    fields = [item for item in sorted(request.POST.lists()) if item[0] != "csrfmiddlewaretoken"]
    files = []
    for name, uploads in sorted(request.FILES.lists(), key=lambda item: item[0]):
        for upload in uploads:
            digest = hashlib.sha256()
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
            files.append((name, upload.name, digest.hexdigest()))
    return json.dumps([request.user.pk, request.get_full_path(), fields, files])
