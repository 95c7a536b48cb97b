"""Saves what SES accepts, in the form that mail-folder.ts reads. LocalStack's own list has no envelopes."""

import itertools
from pathlib import Path

from moto.ses.models import SESBackend


def in_folder(name: str) -> None:
    folder = Path(name).absolute()
    folder.mkdir(exist_ok=True)
    numbers = itertools.count(1)
    send = SESBackend.send_raw_email

    def send_and_keep(backend: SESBackend, source: str, destinations: list[str], raw_data: str) -> object:
        # Before sending, which adds the addresses in the headers to this list.
        envelope = f"X-Envelope-To: {', '.join(destinations)}\r\n"
        message = send(backend, source, destinations, raw_data)
        draft = folder / f"{next(numbers):06}.part"
        draft.write_bytes((envelope + raw_data).encode())
        draft.rename(draft.with_suffix(".eml"))
        return message

    SESBackend.send_raw_email = send_and_keep
