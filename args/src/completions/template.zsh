#compdef @BARE@

_@ID@_complete() {
    local state=0 option='' skip=0 ended=0 paths=0 word found=1
    local -a offers
    for word in "${(@Q)words[2,CURRENT-1]}"; do
        if ((skip > 0)); then
            skip=$((skip - 1))
            continue
        fi
        [[ $word == -- ]] && ended=1
        ((ended)) && continue
        case "$state $word" in
@WALK@
        esac
    done
    if ((skip == 0)); then
        option=''
        if ((!ended)) && [[ $PREFIX == -*=* ]]; then
            option=${PREFIX%%=*}
            compset -P 1 '*='
        elif ((!ended)) && [[ $PREFIX == -* ]]; then
            option=-
        fi
    fi
    case "$state $option" in
@OFFERS@
    esac
    (($#offers)) && _describe -t values value offers && found=0
    ((paths || ended)) && _files && found=0
    return found
}

# From a folder in fpath this file is the completion function; sourced, it registers one.
if [[ ${zsh_eval_context[-1]} == loadautofunc ]]; then
    _@ID@_complete "$@"
else
    compdef _@ID@_complete @NAME@
fi
