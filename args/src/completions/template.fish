function __@ID@_complete
    # `commandline -o` drops the operator of a redirection, but keeps its target.
    set -l strings (commandline -opc)
    commandline -pc | read -laz --tokenize tokens
    set -l words
    set -l redirected
    for token in $tokens
        set -q strings[1]; or break
        if test "$token" != "$strings[1]"; and string match -qr -- '^[0-9&]*[<>]' $token
            set redirected 1
        else if test -z "$redirected"
            set -a words $strings[1]
            set -e strings[1]
        else
            test "$token" = "$strings[1]"; and set -e strings[1]
            set redirected
        end
    end
    set -l word (commandline -ct | string unescape | string collect)
    set -l program (string replace -r -- '^~/' "$HOME/" $words[1])
    command -q -- $program; or set program @NAME@
    set -l lines (command $program @WORD@ $words[2..] "$word" 2>/dev/null </dev/null)
    set -q lines[1]; or return

    set -l head (string split -m 1 -- \t $lines[1])
    set -l lead "$head[2]"
    set -l value (string sub -s (math (string length -- "$lead") + 1) -- "$word")
    set -e lines[1]
    # These helpers take a word as it is typed. A leading ~ or $ is left for them to expand.
    string match -qr -- '^[~$]' "$value"; or set value (string escape -n -- "$value" | string replace -r "^''\$" '')
    switch $head[1]
        case file
            set -a lines (complete -C "__@ID@_no_command $value")
        case dir
            set -a lines (complete -C "__@ID@_no_command $value" | string match -er '/$')
        case command
            set -a lines (complete -C "$value")
        case host
            set -a lines (__fish_print_hostnames)
    end
    string join -- \n "$lead"$lines
end

complete -c @NAME@ -f -a '(__@ID@_complete)'
