# Started by `npm run local`. Without Docker, LocalStack gets the same `environment`. See docs/localstack.md.
name: fanfold
services:
  localstack:
    # Images after 4.14 need an account: set LOCALSTACK_IMAGE and LOCALSTACK_AUTH_TOKEN to use one.
    image: ${LOCALSTACK_IMAGE:-localstack/localstack:4.14.0}
    ports:
      # The same port inside, because a function URL names the port that LocalStack listens on.
      - 127.0.0.1:${FANFOLD_LOCAL_PORT:-4566}:${FANFOLD_LOCAL_PORT:-4566}
    environment:
      LOCALSTACK_AUTH_TOKEN:
      GATEWAY_LISTEN: 0.0.0.0:${FANFOLD_LOCAL_PORT:-4566}
      # Browsers take any name below localhost for loopback. The default name is looked up in public DNS.
      LOCALSTACK_HOST: localhost:${FANFOLD_LOCAL_PORT:-4566}
      SQS_ENDPOINT_STRATEGY: path
      DNS_ADDRESS: "0"
      DISABLE_EVENTS: "1"
      SKIP_SSL_CERT_DOWNLOAD: "1"
      # The console, and not "*": a page that may call LocalStack can run code in it.
      EXTRA_CORS_ALLOWED_ORIGINS: http://fanfold.lambda-url.us-east-1.localhost:${FANFOLD_LOCAL_PORT:-4566}
      # The functions are plain JavaScript, so they run on this machine's processor as well as on arm64.
      LAMBDA_IGNORE_ARCHITECTURE: "1"
      # By default each stage rests a second after a message, and up to ten when its queue is empty.
      LAMBDA_EVENT_SOURCE_MAPPING_POLL_INTERVAL_SEC: "0.01"
      LAMBDA_EVENT_SOURCE_MAPPING_MAX_BACKOFF_ON_EMPTY_POLL_SEC: "0.5"
    volumes:
      # LocalStack runs each function in a container of its own.
      - /var/run/docker.sock:/var/run/docker.sock
