def pack(lesson: dict) -> dict:
    return lesson
