_@ID@_complete() {
    local program=${(Q)words[1]} word=$compstate[quote]$PREFIX$compstate[quote] line found=1
    local -a lines fields whole partial
    [[ $program == \~/* ]] && program=$HOME/${program:2}
    [[ $(whence -w -- $program) == *(command|hashed|function) ]] || program=@NAME@
    lines=("${(@f)$($program @WORD@ "${(@Q)words[2,CURRENT-1]}" "${(Q)word}" 2>/dev/null </dev/null)}")

    fields=("${(@ps:\t:)lines[1]}")
    local kind=$fields[1] lead=$fields[2]
    [[ -n $lead ]] && compquote lead && compset -P "${(b)lead}"
    for line in $lines[2,-1]; do
        fields=("${(@ps:\t:)${line//\\/\\\\}}")
        line=${fields[1]//:/\\:}${fields[2]:+:$fields[2]}
        if [[ $fields[1] == *[/=] ]]; then partial+=("$line"); else whole+=("$line"); fi
    done
    (($#whole + $#partial)) && _describe -t values value whole -- partial -S '' && found=0
    case $kind in
    file) _files && found=0 ;;
    dir) _files -/ && found=0 ;;
    command) _command_names -e && found=0 ;;
    host) _hosts && found=0 ;;
    esac
    return found
}

# From a folder in fpath this file is the completion function; sourced, it registers one.
# Only a completion has compstate.
if (($+compstate)); then
    _@ID@_complete "$@"
else
    compdef _@ID@_complete @NAME@
fi
