"""Runs a Lambda function in a Node process, where LocalStack would start a container."""

import contextlib
import json
import os
import subprocess
import sys
import threading
from pathlib import Path

from localstack.services.lambda_.invocation.lambda_models import FunctionVersion, InvocationResult
from localstack.services.lambda_.invocation.runtime_executor import RuntimeExecutor

RUNTIME = Path(__file__).with_name("function-runtime.mjs")


class NodeExecutor(RuntimeExecutor):
    """One warm instance of a function. LocalStack gives it one invocation at a time."""

    process: subprocess.Popen | None = None

    @classmethod
    def prepare_version(cls, function_version: FunctionVersion) -> None:
        function_version.config.code.prepare_for_execution()

    @classmethod
    def cleanup_version(cls, function_version: FunctionVersion) -> None:
        """LocalStack removes the unpacked code itself."""

    def start(self, env_vars: dict[str, str]) -> None:
        self.folder = self.function_version.config.code.get_unzipped_code_location()
        self.environment = {
            **{name: str(value) for name, value in env_vars.items()},
            "LAMBDA_TASK_ROOT": str(self.folder),
            "TMPDIR": os.environ["TMPDIR"],
            "AWS_CONFIG_FILE": os.devnull,
            "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
            "AWS_EC2_METADATA_DISABLED": "true",
        }

    def stop(self) -> None:
        if process := self.process:
            process.kill()
            process.wait()

    def invoke(self, payload: dict[str, str]) -> InvocationResult:
        process = self._running_process()
        seconds = self.function_version.config.timeout
        request_id = payload["invoke-id"]
        logs = [f"START RequestId: {request_id}\n"]
        time_limit = threading.Timer(seconds, process.kill)
        time_limit.daemon = True
        time_limit.start()
        # A process that has just died shows below, as the end of its output.
        with contextlib.suppress(BrokenPipeError):
            print(json.dumps(payload), file=process.stdin, flush=True)
        outcome, answer = self._read_answer(process, logs)
        timed_out = time_limit.finished.is_set()
        time_limit.cancel()
        if outcome is None:
            code = process.wait()
            cause = f"Task timed out after {seconds} seconds" if timed_out else f"Runtime exited with {code}"
            print(f"{self.function_version.id.function_name}: {cause}", flush=True)
            logs.append(f"{cause}\n")
            answer = json.dumps({"errorMessage": cause})
        return InvocationResult(request_id, answer.encode(), is_error=outcome != "result", logs="".join(logs))

    def _running_process(self) -> subprocess.Popen:
        if self.process is None or self.process.poll() is not None:
            self.process = subprocess.Popen(
                [os.environ["FANFOLD_FUNCTION_NODE"], RUNTIME],
                cwd=self.folder,
                env=self.environment,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
            )
        return self.process

    def _read_answer(self, process: subprocess.Popen, logs: list[str]) -> tuple[str | None, str]:
        """The answer is the line that starts with this instance's id. All before it is the function's log."""
        for line in process.stdout:
            if line.startswith(self.id):
                _, outcome, answer = line.rstrip("\n").split(" ", 2)
                return outcome, answer
            if line != "\n":
                logs.append(line)
                sys.stdout.write(line)
        return None, ""

    def get_address(self) -> str:
        return "127.0.0.1"

    def get_endpoint_from_executor(self) -> str:
        return "127.0.0.1"

    def get_runtime_endpoint(self) -> str:
        """There is none: answers come back through the pipe."""
        return ""

    def get_logs(self) -> str:
        """Each invocation returns its own."""
        return ""
