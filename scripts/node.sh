# Sourced. Installs Node.js if it is missing, and the web page's tools.

command -v npm >/dev/null || { packages="nodejs npm" && . scripts/install.sh; }
if ! cmp -s web/package-lock.json web/node_modules/installed.json; then
  npm --prefix web ci --silent
  cp web/package-lock.json web/node_modules/installed.json
fi
