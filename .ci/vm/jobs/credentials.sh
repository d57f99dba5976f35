# shellcheck shell=bash
# The password and the TLS files as systemd credentials, from a folder that only root can enter.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

keys=/etc/credstore
install -d -m 700 $keys
for name in server client; do
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -subj /CN=localhost \
    -addext subjectAltName=DNS:localhost -keyout $keys/$name.key -out $keys/$name.pem 2>/dev/null
done
echo sesame >$keys/password
mosquitto_passwd -b -c $keys/passwords lcd sesame
cat >$keys/mosquitto.conf <<CONF
user root
per_listener_settings true
listener 1883 127.0.0.1
allow_anonymous true
listener 8883 127.0.0.1
password_file $keys/passwords
certfile $keys/server.pem
keyfile $keys/server.key
cafile $keys/client.pem
require_certificate true
CONF
systemctl stop mosquitto
systemd-run --quiet --collect --unit tls-broker mosquitto -c $keys/mosquitto.conf

with_files() { # KEY-FILE PAGE
  configure <<<"pages: {a: {text: $2}}"
  sed -i "1c mqtt: {url: mqtts://localhost, username: lcd, ca_file: ca, cert_file: cert, key_file: $1}" $config
}

drop_in <<UNIT
[Service]
LoadCredential=ca:$keys/server.pem
LoadCredential=cert:$keys/client.pem
LoadCredential=key:$keys/client.key
LoadCredential=mqtt-password:$keys/password
UNIT
with_files key Before
check "the service logs in with its credentials" start
check "and sudo check gets them too" quietly sudo lcd-agent check </dev/null
with_files key After
check "a reload succeeds" systemctl reload lcd-agent
check "and shows its page" shows After
with_files no-such-key After
check "a reload fails if a credential is lacking" not systemctl reload lcd-agent
check "and the log names it" await logged no-such-key

systemctl stop lcd-agent tls-broker
systemctl start mosquitto
