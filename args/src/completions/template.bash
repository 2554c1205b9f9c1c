_@ID@_complete() {
    local state=0 option='' skip=0 ended=0 paths=0 word at
    local current=${COMP_WORDS[COMP_CWORD]} offers=()
    for ((at = 1; at < COMP_CWORD; at++)); do
        word=${COMP_WORDS[at]}
        # bash splits --name=value into three words.
        if [[ $word == = && ${COMP_WORDS[at - 1]} == -* ]]; then
            option=${COMP_WORDS[at - 1]} skip=1
            continue
        fi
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
    if [[ $current == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 1]} current=''
    elif ((skip == 0)); then
        option=''
        [[ $current == -* && $ended == 0 ]] && option=-
    fi
    case "$state $option" in
@OFFERS@
    esac
    COMPREPLY=()
    # compgen -W would expand its words, so they are matched here.
    for word in ${offers[@]+"${offers[@]}"}; do
        printf -v word %q "$word"
        [[ $word == "$current"* ]] && COMPREPLY+=("$word")
    done
    if ((paths || ended)); then
        compopt -o default 2>/dev/null
    fi
    return 0
}
complete -F _@ID@_complete -- @NAME@
