"""Spare the demo's user a C++ compiler.

Home Assistant always imports two audio libraries that come without wheels, but uses
them only to listen to a microphone.
"""

import sys
from types import ModuleType
from typing import NoReturn

from . import DemoError

AUDIO_CLASSES = {"pymicro_vad": "MicroVad", "pyspeex_noise": "AudioProcessor"}


def refuse_audio(*_arguments: object) -> NoReturn:
    """Fail where a voice pipeline would begin to process sound."""
    raise DemoError("The demo has no voice input.")


def do_without_voice() -> None:
    """Let the audio libraries be imported although they are not installed."""
    for library, class_name in AUDIO_CLASSES.items():
        sys.modules[library] = ModuleType(library)
        setattr(sys.modules[library], class_name, refuse_audio)
