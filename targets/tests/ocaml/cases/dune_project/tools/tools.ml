let version = Secret.number
