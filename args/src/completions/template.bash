_@ID@_complete() {
    # COMP_WORDS keeps quotes and is split at : and =, so the words are taken from the line.
    local line=${COMP_LINE:0:COMP_POINT} words=() word='' started='' quote='' redirected='' letter at
    # Readline replaces only $2. The word has `kept` letters before that.
    local kept=0 start=$((${#line} - ${#2}))
    for ((at = 0; at < ${#line}; at++)); do
        letter=${line:at:1}
        case $quote$letter in
        \' | \") quote=$letter started=1 ;;
        \'\' | \"\") quote='' ;;
        \\ | \"\\)
            [[ -z $quote || ${line:at+1:1} == [\"\\\$\`] ]] && letter=${line:(++at):1}
            word+=$letter started=1
            ;;
        [[:space:]] | \< | \>)
            if [[ $started ]]; then
                [[ $redirected || $word$letter == [0-9\&][\<\>] ]] || words+=("$word")
                redirected=''
            fi
            [[ $letter == [\<\>] ]] && redirected=1
            word='' started=''
            ;;
        *) word+=$letter started=1 ;;
        esac
        ((at < start)) && kept=${#word}
    done

    local program=${words[0]} kind=file lead='' value found=()
    [[ $program == \~/* ]] && program=$HOME/${program:2}
    [[ $(type -t -- "$program") == f* ]] || program=@NAME@
    if [[ ! $redirected ]]; then
        {
            IFS=$'\t' read -r kind lead
            while IFS=$'\t' read -r value _; do found+=("$value"); done
        } < <("$program" @WORD@ "${words[@]:1}" "$word" 2>/dev/null </dev/null)
    fi

    COMPREPLY=()
    local action='' fallback=''
    case $kind in
    file) action=file fallback=default ;;
    dir) action=directory fallback=dirnames ;;
    command) action=command ;;
    host) action=hostname ;;
    esac
    if [[ $fallback ]] && ((${#found[@]} == 0 && kept == ${#lead})); then
        compopt -o "$fallback" 2>/dev/null && return
    fi
    if [[ $action ]]; then
        while IFS= read -r value; do
            [[ $fallback && -d $value ]] && value+=/
            found+=("$value")
        done < <(compgen -A "$action" -- "${word:${#lead}}")
    fi
    for value in ${found[@]+"${found[@]}"}; do
        value=$lead$value
        value=${value:kept}
        [[ $value == *[/=] ]] && compopt -o nospace 2>/dev/null
        case $quote in
        \') value=${value//\'/\'\\\'\'} ;;
        \")
            for letter in \\ \" \$ \`; do value=${value//"$letter"/\\$letter}; done
            value=${value//!/\"\'!\'\"}
            ;;
        *) [[ $value ]] && printf -v value %q "$value" ;;
        esac
        # Readline closes the quote unless the text already ends with one.
        [[ $quote && $value == *"$quote" ]] && value+=$quote
        COMPREPLY+=("$value")
    done
    return 0
}
complete -F _@ID@_complete -- @NAME@
