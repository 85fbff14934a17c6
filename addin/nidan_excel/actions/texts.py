"""What `actions` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# exporting.py
SYMBOLS_REPLACED = Text(
    "休みの理由が分からないように、記号を置き換えました（{pairs}）。",
    "So that no cause of leave shows, symbols were replaced ({pairs}).",
)
FOR_OFFICE_ONLY = Text(
    "休みの理由が分かる記号（{symbols}）が入っています。事務用なので、スタッフには配らないでください。",
    "This holds symbols that give a cause of leave ({symbols}). It is for the office: do not hand it out.",
)
FORM_NOT_FOUND = Text(
    "「基本設定」にある様式が見つかりません。--form で様式を指定するか、--as roster で様式なしで出力してください。",
    "The form that the workbook names is not there. Give --form, or --as roster to do without one.",
)
NURSE_UNCLEAR = Text(
    "スタッフが一人に決まりません。IDで指定してください。",
    "This is not exactly one of the staff. Give her id.",
)
ONE_CALENDAR_PER_FILE = Text(
    ".ics は一人に一つです。--staff で一人を選ぶか、-o にフォルダーを指定してください。",
    "An .ics holds one person. Choose her with --staff, or name a folder with -o.",
)
CELLS_STILL_BLANK = Text(
    "空欄が {blanks} マス残っています。配る前に、日勤・休みまで作成してください。",
    "{blanks} cells are still blank. Finish the roster before you hand it out.",
)
REQUIRED_RULES_BROKEN = Text(
    "必須のルールに反する所が {broken} か所あります。配る前に、再評価で確かめてください。",
    "Required rules are broken in {broken} places. Score the roster before you hand it out.",
)

# files.py
COMMAND_LINE_CHANGES = Text("コマンドによる変更", "the command line's changes")
SAVED_MEANWHILE = Text(
    "処理中に {name} が上書き保存されました。その変更は、今回の結果に入っていません。もう一度実行してください。",
    "{name} was saved during the work, and the result does not have those changes. Run this again.",
)
WRONG_SUFFIX = Text(
    "保存するファイルの名前の最後は、次のどれかにしてください: {all}",
    "Name a file that ends in one of: {all}",
)
INPUT_NEVER_OVERWRITTEN = Text(
    "元のファイルには上書きしません。-o に別の名前を指定してください。",
    "The input is never overwritten. Give the output another name.",
)

# form9.py
ON_ANOTHER_FEE = Text(
    "{ward}は72時間の対象外の病棟なので、この様式9には入れていません。別に作ってください。",
    "{ward} is exempt from the 72-hour limit, and is left out of this form. Make its own.",
)
MONTH_NOT_REMEMBERED = Text(
    "{month}月の初めからの勤務がそろっていないため、暦の1か月の表は作れません。",
    "The shifts of calendar month {month} are not all remembered, so there is no table for it.",
)
OF_CALENDAR_MONTH = Text("{month}月（暦月）: ", "Calendar month {month}: ")

# learning.py
NO_PROPOSALS = Text(
    "今は提案がありません。同じ手直しを何度かすると、「講評」シートに提案が出ます。",
    "Nothing is proposed yet. When you make the same edit several times, the Feedback sheet proposes a rule.",
)
RULE_ADOPTED = Text(
    "ルールにしました: {rule}\n次に作るときから守ります。優先度は「条件」シートで変えられます。",
    "It is now a rule: {rule}\nIt holds from the next run. Its priority is in the Conditions sheet.",
)
RULES_SWITCHED_OFF = Text("使っていないルール", "Rules that are switched off")

# messages.py
SECONDS_PASSED = Text("… {seconds:.0f} 秒", "... {seconds:.0f} s")
BEST_PENALTY = Text("　今の減点 {value:,}", ", best penalty {value:,}")
SAVED = Text("保存しました: {path}", "Saved: {path}")
UNEXPECTED_ERROR = Text("予期しないエラーで中止しました。", "An unexpected error stopped the work.")
SEND_THE_LOG = Text(
    "くり返し起きるときは、次のファイルを担当者に送ってください。スタッフの名前は入っていません。\n{path}",
    " If it happens again, send this file to whoever supports you. It holds no staff names.\n{path}",
)

# renewing.py
UPGRADED = Text(
    "シートとボタンを新しくしました。設定、希望、勤務表と、足したシート・列・メモは引き継いでいます。Nidan のシートの列幅と印刷の設定、講評、「元に戻す」の履歴は、はじめの状態になります。",
    "The sheets and buttons are today's. The settings, requests and roster are carried over, with the sheets, columns and notes that you added. On Nidan's sheets, the widths, the print set-up, the feedback and Undo start afresh.",
    buttons=("undo",),
)
TO_CHECK = Text("引き継ぎで確かめること", "To check after the change")
NOTES_DROPPED = Text(
    "抜けた人や過ぎた日について書かれたメモと値は、引き継いでいません。前のブックの {cells} にあります。",
    "Your notes and values about leavers or past dates were not carried over. The old workbook has them in {cells}.",
)
OWN_ROWS_OUTDATED = Text(
    "日付の列に書かれた内容は、前の期間のままです。確かめてください: {cells}",
    "What you wrote under the dates is still the last period's. Check {cells}.",
)
LEAVER_STILL_NAMED = Text(
    "抜けた人の名前が {cells} に残っています。要らなければ消してください。",
    "Someone who has left is still named in {cells}. Delete what you do not need.",
)
MORE_CELLS = Text(" ほか {more} か所", " and {more} more")

# replacing.py
OTHER_FILE_KEPT = Text(
    "{out} にあった別のファイルは、{copy} という名前で残しました。",
    "The other file that was at {out} has been kept as {copy}.",
)

# roster.py
CHECKING = Text("入力をチェック中", "Checking")
MAKING_NIGHTS = Text("夜勤を作成中", "Making nights")
MAKING_DAYS = Text("日勤・休みを作成中", "Making days and days off")
MAKING_WHOLE_ROSTER = Text("夜勤・日勤・休みを作成中", "Making the whole roster")
REPAIRING = Text("手直しを補正中", "Repairing")
MAKING_ALTERNATIVES = Text("別案を作成中", "Making alternatives")
UNFINISHED_CHECK = Text(
    "時間内に最後まで調べきれませんでした。次は、調べた範囲での結果です。\n",
    "The check ran out of time. What follows is only as far as it got.\n",
)
STILL_SHORT = Text(
    "埋められなかった勤務があります。{short}応援を頼むか、休む人のセルを選んで「代わりを探す」を押してください。\n",
    'A shift stays short. {short} Ask for cover, or select the absent nurse\'s cell and press "Find a stand-in".\n',
    buttons=("stand_in",),
)
ALTERNATIVE_ADOPTED = Text("別案{number}を採用しました。", "Alternative {number} is now the roster. ")
EXCEPTIONS_ACCEPTED = Text("{count} 件を例外として認めました。", "Exceptions accepted: {count}. ")
EXCEPTIONS_WITHDRAWN = Text("例外を {count} 件取り消しました。", "Exceptions withdrawn: {count}. ")
SELECT_FILLED_CELLS = Text(
    "「勤務表」シートで、勤務の入ったセルを選んでください。希望は「希望」シートで変えます。",
    "Select filled cells in the Roster sheet. A request is changed in the Requests sheet.",
)
CELLS_PINNED = Text(
    "{count} マスを固定しました。作り直しても変わりません。",
    "Cells pinned: {count}. No run will change them.",
)
CELLS_FREED = Text(
    "{count} マスの固定を解除しました。作り直すと変わることがあります。",
    "Cells freed: {count}. A run may change them.",
)

# sick_call.py
FINDING_STAND_IN = Text("代わりを探しています", "Looking for a stand-in")

# posting.py
POSTED = Text(
    "勤務表を確定しました（{version}）。これからは「勤務表」に実際の勤務を書いてください。変えたセルには色が付き、「講評」に記録が残ります。",
    "The roster is posted ({version}). From now on, type in it what is really worked. Each change is coloured, and logged in the feedback.",
)
PRINTED_AS_DRAFT = Text("まだ記録していない変更があるので、版に「（案）」と付けました。配る前に「確定」で記録して、出し直してください。",
    'Some changes are not logged, so this print is marked as a draft. Log them with "Post" or `nidan changes -o`, and export again.', buttons=("post",))
BLANK_SINCE_POSTING = Text("空欄が {blanks} マス残っています。配る前に、「勤務表」に入力してください。", "Blank cells: {blanks}. Fill them in before handing the roster out.")
REASON_CORRECTED = Text("理由を書き直しました。", "The reason is corrected.")
CHANGES_LOGGED = Text("{count}か所の変更を記録しました。", "Changes logged: {count}.")

# roster.py: a posted roster
REMADE = Text("作り直し", "Made again")

# sick_call.py
SICK_CALL = Text("急な休み", "Sick call")
SWAP = Text("勤務の交換", "Swap")

# conditions.py
LINES_READ = Text(
    "{count}件を読みました。「こう読みました」が思ったとおりか、確かめてください。",
    'Sentences read: {count}. See that "Read as" says what you meant.',
)
NOTHING_READ = Text(
    "新しく決まりや希望になる文は、ありませんでした。", "No new sentence states a rule or a request."
)
LINES_WAITING = Text(
    "▲の付いた{count}件は読み取れず、何も変えていません。となりの説明を見て書き直し、もう一度「条件を読む」を押してください。",
    'Not understood, and so without effect: {count}, marked ▲. Reword each as suggested beside it, and press "Read conditions" again.',
    buttons=("read_conditions",),
)
CHOICES = Text(
    "「条件を読む」を押すと、次から選べます。",
    'Press "Read conditions" to choose from these:',
    buttons=("read_conditions",),
)
NEAREST = Text("たとえば、こう書けば読めます。", "Sentences like these can be read:")
SAID_BEFORE = Text("同じ決まりが、すでにほかの行にあります。", "Another row has this rule already.")
REPLACED = Text(
    "あとから書いた文に置きかわりました。この文は、もう使っていません。",
    "A later sentence has replaced this one, which is no longer in force.",
)
PRIORITY_NOT_USED = Text(
    "「優先度」の欄は使っていません。「必ず」「できれば」は文の中に書いてください。",
    "The priority beside it was not used. Say in the sentence how firm it is.",
)
SAY_IT_WHOLE = Text(
    "この決まりの人や日は、この文には書かれていません（見出しや前の文などから取りました）。だれの、いつのことかも文に入れてください。",
    "These words leave out the rule's people or days, which came from a heading or an earlier sentence. Name them too.",
)
WHAT_READING_CHANGED = Text("条件を読んで、確かめてほしいこと", "To check after reading")
ABOUT_WORDS = Text("「{words}」: ", '"{words}": ')
ALSO_COUNTED = Text(
    "「必要人数」には、同じ勤務を数える「{label}」の行（{numbers}）もあり、両方を守ります。合わなければ、その行を直すか消してください。",
    'The head count "{label}" ({numbers}) counts these shifts too, and both hold. Change or delete it if it does not fit.',
)
CHAT = Text("トーク", "Chat")
UNKNOWN_SPEAKER = Text(
    "「{name}」さんがスタッフのどなたか分かりません。文の頭の名前を、「スタッフ」シートの氏名に直してください。",
    'It is not clear which nurse "{name}" is. Change the name at the start to hers in Staff.',
)
RULE_GONE = Text("直す前の決まりは外しました: {rule}", "The rule as it was is removed: {rule}")
RULE_STAYS = Text(
    "直した文が読み取れないので、直す前の決まりのままです: {rule}",
    "The changed words are not understood, so the rule stays as it was: {rule}",
)

# exporting.py, the request sheet
NOT_FOR_THE_STAFF = Text(
    "そのまま A4 に印刷できます。一人ひとりの事情が載っているので、スタッフには配らないでください。",
    "It prints on A4. It gives private reasons, so do not hand it to the staff.",
)
PASS_IT_ROUND = Text(
    "{start} からの希望表です。書いてもらったら「希望を取り込む」で読み込めます。締め切りと希望の数は「基本設定」で決められます。",
    'It is for the period from {start}. Once it is filled in, read it with "Import requests". The deadline and the limit are in the basic settings.',
    buttons=("import_requests",),
)

# roster.py, crowded days
CROWDED_DAYS = Text("希望が重なっている日", "Days with too many requests")
TOO_MANY_ASK = Text(
    "{days}は希望が重なり、人が足りません。「入力チェック」で、公平に譲り合う形に変えられます。",
    'Too many have asked for {days}. "Check" can share the refusals fairly.',
    buttons=("check",),
)
MADE_WISHES = Text(
    "{days}の希望 {count} 件を「できれば」（? 付き）に変えました。だれに譲ってもらうかは、作成のときに決まります。",
    "{count} requests for {days} are now wishes, marked with ?. Who must give way is settled when the roster is made. ",
)
