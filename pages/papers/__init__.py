"""The page of the five papers: their figures as live views, and their numbers beside ours."""

from ..engine.page import Article
from . import answers, page

PAGE = Article(
    route="papers",
    title="Papers",
    question="The papers' figures and numbers, beside ours.",
    body=page.body,
    script="papers",
    answer=answers.answer,
    fixed_requests=lambda: list(answers.PARTS),
)
