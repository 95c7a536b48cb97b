"""Starts LocalStack with stand-ins for the two parts that need Docker or a download."""

import loopback_only

# First, because LocalStack uses the network as it is imported.
loopback_only.enforce()

from localstack.runtime.main import main
from localstack.services.dynamodb.server import DynamodbServer
from localstack.services.lambda_.invocation import runtime_executor

import keep_mail
from node_executor import NodeExecutor

# The modules that call this import it by name, and are loaded later.
runtime_executor.get_runtime_executor = lambda: NodeExecutor
# dynalite already listens on DYNAMODB_LOCAL_PORT.
DynamodbServer.start_dynamodb = lambda server: True
keep_mail.in_folder("mail")

main()
