use path
use str

set edit:completion:arg-completer[@NAME@] = {|program @words|
    if (not (has-external $program)) { set program = @NAME@ }
    var lines = [(try { (external $program) @WORD@ $@words 2>&- | from-lines } catch { })]
    if (== (count $lines) 0) { set lines = ["none\t"] }
    var kind lead @_ = (str:split "\t" $lines[0]"\t")

    for line $lines[1..] {
        var value about @_ = (str:split "\t" $line"\t")
        var is-partial = (or (str:has-suffix $value /) (str:has-suffix $value =))
        edit:complex-candidate $lead$value ^
            &display=(str:trim-right $value'  '$about ' ') ^
            &code-suffix=(if $is-partial { put '' } else { put ' ' })
    }
    var typed = (str:trim-prefix $words[-1] $lead)
    if (has-value [file dir] $kind) {
        try {
            edit:complete-filename $typed | each {|file|
                if (or (eq $kind file) (path:is-dir &follow-symlink $file[stem])) {
                    edit:complex-candidate $lead$file[stem] &code-suffix=$file[code-suffix]
                }
            }
        } catch { }
    } elif (eq $kind command) {
        for folder $paths {
            for file [$folder/$typed*[nomatch-ok]] {
                edit:complex-candidate $lead(path:base $file) &code-suffix=' '
            }
        }
    }
}
