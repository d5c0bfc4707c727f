# shellcheck shell=bash
# Commands and options come from the program's own help, so they cannot fall out of step.

_tm16ctl_options() {
	"$@" --help 2>/dev/null | grep -oE '^ +(-[a-zA-Z], )?--[a-z-]+' | grep -oE -- '--[a-z-]+'
}

_tm16ctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local commands command='' words='' word
	commands=$("$1" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ $command ]] || command=$(grep -xF -- "$word" <<<"$commands")
	done

	case $previous in
	-s | --socket | --output | import) compopt -o default 2>/dev/null ;;
	-d | --display)
		words=$("$1" --timeout 1 --json health 2>/dev/null |
			sed -n 's/.*"displays":{\([^}]*\)}.*/\1/p' | sed 's/":[a-z]*/ /g' | tr -cd 'A-Za-z0-9_ -')
		;;
	--align) words='left right center' ;;
	--overflow) words='scroll clip error' ;;
	--action) words='press release click double hold repeat' ;;
	power) words='on off toggle' ;;
	brightness) words='0 1 2 3 4 5 6 7' ;;
	*)
		if [[ $current == -* ]]; then
			words=$({
				_tm16ctl_options "$1"
				[[ -z $command ]] || _tm16ctl_options "$1" "$command"
			} | sort -u)
		elif [[ -z $command ]]; then
			words=$commands
		elif [[ $command == actions ]]; then
			compopt -o dirnames 2>/dev/null
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _tm16ctl tm16ctl
