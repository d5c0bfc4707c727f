# shellcheck shell=bash

_tm16d() {
	case ${COMP_WORDS[COMP_CWORD - 1]} in
	-c | --config) compopt -o default 2>/dev/null ;;
	*)
		mapfile -t COMPREPLY < <(compgen -W '--config --check --reload --demo --version --help' \
			-- "${COMP_WORDS[COMP_CWORD]}")
		;;
	esac
}

complete -F _tm16d tm16d
