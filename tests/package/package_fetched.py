"""The library as FetchContent gets it from a git URL."""

import shutil

from outside import SOURCE, OutsideCase


class Fetched(OutsideCase):
    def test_the_example_builds_and_runs(self):
        repository = self.folder / "repository"
        for folder in ("occt_ph", "cmake"):
            shutil.copytree(SOURCE / folder, repository / folder)
        shutil.copy(SOURCE / "CMakeLists.txt", repository)
        git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=")
        for command in (("init", "-b", "main"), ("add", "."), ("commit", "-m", "Sources")):
            self.call(*git, *command)
        self.check_example(SOURCE / "examples", f"-DOCCT_PH_GIT_URL={repository.as_uri()}")
