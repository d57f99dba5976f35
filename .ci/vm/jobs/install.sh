# shellcheck shell=bash
# A first install, a removal and a purge.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

remove_java
check "a first install gives the starting configuration" cmp $config /usr/share/lcd-agent/config.yaml
check "which only root and the service can read" prints root:lcd-agent:640 stat -c %U:%G:%a $config
systemd-analyze security lcd-agent | tail -n 1
check "the exposure is 2.0 or less" quietly systemd-analyze security --threshold=20 lcd-agent
configure </dev/null
dpkg --remove lcd-agent
dpkg -i /mnt/share/new.deb &>/tmp/installing
check "with no Java, the installation says where the steps are" matches '"Java 25" in .*/install.md' /tmp/installing
echo 'JAVA_HOME="/mnt/jdk"' >>/etc/default/lcd-agent
check "a command uses the Java that is set for the service" quietly sudo lcd-agent --version
check "an edit outlasts removing and installing" grep -q 'id: vm' $config
dpkg --purge lcd-agent
check "but not a purge" not test -e /etc/lcd-agent
