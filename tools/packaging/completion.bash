# Bash completion for tannery. It asks the program for its commands, options and names.

_tannery() {
  local program=$1 word=$2 previous=$3 names
  if ((COMP_CWORD == 1)); then
    names=$("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    names=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE '^  (-.,)?--[a-z-]+' | grep -oE -- '--.*')
  else
    local section
    case $previous in
      --decoder) section=Decoders ;;
      --format) section="Word formats" ;;
      --isa) section="Usable instruction sets" ;;
      --table) names="shifts nr addresses rows columns pairs" ;;
      --soft) names="i8 u8 f32 text" ;;
      --origin) names="0 1" ;;
      --on-failure) names="received attempt" ;;
      info | export | encode | extract | corrupt | decode | bench | simulate | analyze | --code) section="Built-in codes" ;;
    esac
    if [[ -n ${section:-} ]]; then
      # A list is either a name on each line, before its description, or one line of names.
      names=$("$program" list | sed -n "/^$section:/,/^\$/{/^ /p}" | sed -E 's/^ +//; s/  .*//')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "${names:-}" -- "$word")
}

complete -o default -F _tannery tannery
