"""What `ribbon` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# editing.py
SELECT_ABSENT_CELL = Text("「勤務表」シートで、休む人のその日のセルを1つ選んでから押してください。交換の相手が決まっていれば、Ctrl キーを押しながら相手の同じ日のセルも選びます。",
    "Select the one cell in the Roster sheet that she cannot work, then press again. For an agreed swap, also select the other nurse's cell of that day.")
CONFIRM_PAST_DAY = Text("{day}はもう過ぎています。この日からあとの勤務を組み直してよいですか。",
    "{day} has passed. May the shifts from that day on be changed?")
ASK_REASON = Text("例外として認める理由を入力してください（空欄でもかまいません）。",
    "Why is this accepted? You may leave it blank.")
NOTHING_TO_UNDO = Text("元に戻せる操作はありません。", "There is nothing to undo.")
UNDONE = Text("「{action}」を元に戻しました。", "Undone: {action}.")
LATER_EDITS_KEPT = Text("その後に手で変えた {kept} か所は、そのまま残してあります。",
    " Cells and notes that you changed since, and that stay: {kept}.")
WHICH_ALTERNATIVE = Text("どの別案を採用しますか。", "Which alternative do you want?")

# exporting.py
EXPORT_ROSTER = Text("掲示する勤務表", "A roster to post")
EXPORT_CSV = Text("勤怠システム用の CSV（UTF-8）", "A CSV for the attendance system (UTF-8)")
EXPORT_CSV_SHIFT_JIS = Text("勤怠システム用の CSV（Shift_JIS）", "The same in Shift_JIS")
EXPORT_FORM = Text("病棟の様式に書き込んだ勤務表", "The ward's own form, filled in")
EXPORT_SLIPS = Text("一人ずつ渡す勤務表（印刷用）", "A slip for each nurse, to print")
EXPORT_CALENDARS = Text("一人ずつのスマホ用カレンダー", "A phone calendar for each nurse")
EXPORT_PAYROLL = Text("給与計算用の一覧（一人1日1行の CSV）", "The payroll list (a row a person and day)")
EXPORT_REQUESTS = Text("白紙の希望表（スタッフに回して書いてもらう）", "A blank request sheet to pass round")
EXPORT_HANDOVER = Text("決まりの申し送り（次の師長さんへ。スタッフには配らない）", "A hand-over note of every rule, for your successor")
HANDOVER_TAG = Text("申し送り", "handover")
REQUESTS_TAG = Text("希望表", "requests")
FORM_TAG = Text("様式", "form")
SLIPS_TAG = Text("個人別", "slips")
CALENDARS_TAG = Text("カレンダー", "calendars")
EXPORT_FORM9 = Text("様式9（医事課に渡す看護配置と夜勤時間の表）", "Form 9 (staffing and night hours, for the office)")
WHICH_HOURS = Text("どちらの勤務で様式9を作りますか。", "Which hours should Form 9 show?")
WORKED_OR_PLANNED = (Text("実績（今の勤務表）", "What was worked (the roster as it stands)"), Text("確定した予定", "The plan as it was posted"))
FORM9_TAG, PLAN_TAG = Text("様式9", "form9"), Text("予定", "-plan")
PAYROLL_TAG = Text("給与計算用", "payroll")
ENCODINGS = {
    Text("Shift_JIS（分からなければこちら）", "Shift_JIS (most Japanese systems)"): "shift_jis",
    Text("UTF-8", "UTF-8"): "utf-8",
}
USES = (
    Text("掲示用（産休や病休は伏せます）", "To post (no maternity or sick leave shows)"),
    Text("保管用（記号をそのまま書きます）", "To file (every symbol as it is)"),
)
CONFIRM_SAME_FORM = Text("前回の様式「{name}」を使いますか。\n「いいえ」なら、別のファイルを選びます。",
    'Use the form "{name}" again?\nIf not, you choose another file.')
WHICH_FORM = Text("病棟の様式（Excel のファイル）を選んでください", "Choose the ward's own form")
OFFICE_TAG = Text("保管用", "office")
EXPORT_TAG = Text("配布用", "export")
FORM_REMEMBERED = Text("この様式を「基本設定」に覚えました。", "The workbook now remembers this form.")
WHICH_EXPORT = Text("何を出力しますか。", "What do you want to export?")
WHICH_ENCODING = Text("給与システムの文字コードはどちらですか。", "Which encoding does the system take?")
WHICH_USE = Text("何に使いますか。", "What is it for?")

# front_end.py
TYPE_ITS_NUMBER = Text("番号を入力してください。", "Type its number.")

# learning.py
WHICH_PAST_ROSTER = Text("過去の勤務表を選んでください", "Choose a past roster")
CONFIRM_ANOTHER_MONTH = Text("{count}か月分を読みました。ほかの月の勤務表も読みますか。3か月分あると、より確かになります。",
    "Months read: {count}. Read another month's roster too? Three months make the settings surer.")
WHICH_MONTH = Text("{file} は何年何月の勤務表ですか。2025/4 のように入力してください。",
    "Which month is {file} for? Type it like 2025/4.")
WHICH_WORKBOOK = Text("読み取った設定をどうしますか。", "What should become of the settings?")
NEW_BOOK = Text("新しいブックを作る（このブックは変えません）", "Make a new workbook, and leave this one as it is")
THIS_BOOK = Text("このブックに提案だけを加える", "Only add proposals to this workbook")
WHICH_RULE = Text("どれをルールにしますか。", "Which should become a rule?")

# press.py
EDITED_MEANWHILE = Text("処理中に「{sheet}」シートが変更されたため、何も書き込んでいません。もう一度ボタンを押してください。",
    "The sheet {sheet} was edited in the meantime, so nothing was written. Press the button again.")
PROBLEMS_FOUND = Text("直すところが {count} か所あります。直してから、もう一度押してください。一覧は「講評」シートにあります。",
    "Things to correct: {count}. Correct them and press again. The Feedback sheet lists them all.")
CONFIRM_STOP = Text("前に押したボタンの処理が、まだ続いています。中止しますか。\n中止すると、そこまでで一番よい勤務表が残ります。",
    "The button that you pressed before is still at work. Stop it?\nYou keep the best roster so far.")
STOPPED = Text("中止しました。何も変更していません。", "Stopped. Nothing was changed.")
CONFIRM_GO_ON = Text("\n\nこのまま続けますか。", "\n\nGo on all the same?")
COMPILING = Text("初回の準備中（作成時間には含めません）", "Preparing, this once")
WRITING = Text("書き込み中…", "Writing...")
MORE_PROBLEMS = Text("ほか {more} 件", "and {more} more")

# importing.py
WHO_IS_THIS = Text("表の「{name}」さんは、スタッフの一覧にいません。{nearest}\n一覧の誰かと同じ人なら、その名前かIDを入力してください。新しい人なら空欄のままにします。",
    '"{name}" in the sheet is not on the staff.{nearest}\nIf she is there under another name, type that name or her id. If she is new, leave this blank.')
CONFIRM_MEANINGS = Text("記号の一覧にない記号があります。次の意味で合っていますか。\n\n{meanings}\n\n「いいえ」なら、あとで「記号」シートの末尾で一つずつ選びます。",
    "Some symbols are not in the list. Are these their meanings?\n\n{meanings}\n\nIf not, choose each one afterwards, at the end of the Symbols sheet.")
CONFIRM_NEW_STAFF = Text("スタッフの一覧にいない人が {count} 人います。新しいスタッフとして加えますか。\n「いいえ」なら、その人たちの希望は取り込まず、名前を「講評」シートに載せます。",
    "People who are not on the staff: {count}. Add them?\nIf not, their requests are left out and their names are listed in the Feedback sheet.")
WHICH_FILE_TO_IMPORT = Text("取り込む表を選んでください", "Choose the sheet to import")

# workbooks.py
CONFIRM_WITHOUT_ADDITIONS = Text("{cause}\nこのままでは、足したシート・列・メモを引き継げません。設定と勤務だけで翌月へ進みますか？",
    "{cause}\nAs it is, the sheets, columns and notes that you added cannot be carried over. Go on without them?")

# posting.py, and the questions that a posted roster adds to other buttons
NOTHING_CHANGED = Text("確定したときから変わっていません。", "Nothing has changed since it was posted.")
ALL_LOGGED = Text("変更はすべて記録してあります。直すことがなければ「キャンセル」を押してください。", "Every change is logged. Cancel if there is nothing to correct.")
CORRECT_REASON = Text("理由を書き直す: ", "Correct the reason: ")
ASK_NEW_REASON = Text("新しい理由を書いてください。配る表には出ません。", "Give the new reason. No hand-out shows it.")
POST_AGAIN = Text("今の勤務表を、新しい予定として確定し直す", "Post the roster anew, as the plan")
CONFIRM_POST_AGAIN = Text("確定し直すと、様式9や病棟の様式の「予定」が今の勤務表に置き換わります。変更の色は消え、記録は残ります。確定し直しますか？",
    "The present roster replaces the plan, in Form 9 and the ward's own form too. The colours of the changes go, and the log stays. Go on?")
CONFIRM_POST_BROKEN = Text("必須のルールを守れていない所があります。このまま確定しますか？", "A required rule is broken. Post the roster anyway?")
CONFIRM_REMAKE = Text("この勤務表は確定しています。作り直すと、もう過ぎた日も含めて、多くの人の勤務が変わることがあります。作り直しますか？\n少しだけ直すなら「手直しを補正」を使ってください。",
    'This roster is posted, and making it again may change many people\'s shifts, past days too. Go on?\nFor a small change, use "Repair".', buttons=("repair",))
ASK_WHY_CHANGED = Text("確定した勤務が{count}か所変わりました（最初は {first}）。\n記録に残す理由を書いてください。空欄でもかまいません。配る表には出ません。",
    "Posted shifts that changed: {count}, the first being {first}.\nGive a reason for the log, or leave it blank. No hand-out shows it.")
SWAPS_TOO = Text("\n【交換】は、休暇にせず、2人で勤務を入れ替える案です。", "\nIn a swap she takes no leave: the two exchange shifts.")
CONFIRM_BRING_FORWARD = Text("これは前の月のファイルです。「翌月へ」のあとの変更を引き継ぎますか？",
    "This is last period's file. Bring forward what has changed in it since this one was made?", buttons=("next_month",))

# conditions.py
ABOUT_LINE = Text("「{words}」\n", '"{words}"\n')
NONE_OF_THESE = Text("どれでもない（あとで書き直す）", "None of these; I will reword it")

# solving.py
MORE_CROWDED_DAYS = Text("ほかの日にもあります。", "There are more such days.")
CONFIRM_SHARING = Text("これらの希望を「できれば」に変えますか。かなえられるだけかなえ、譲る人が偏らないようにします。最近譲ってくれた人を先にかなえます。有休や研修は変えません。",
    "Make these requests wishes? As many as possible are granted, refusals are spread, and whoever was refused lately comes first. Leave and training stay.")
