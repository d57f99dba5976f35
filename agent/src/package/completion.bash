# Loaded by bash-completion on first use.
# shellcheck source=/dev/null
. <(lcd-agent completion)
