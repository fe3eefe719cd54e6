"""What the sign-in routes take and give."""

from pydantic import Field

from loopwright.service.schemas import Body, Name, View


class SignIn(Body):
    name: Name
    password: str = Field(max_length=1000)


class UserView(View):
    name: str
    admin: bool
