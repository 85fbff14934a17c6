"""What `template` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# buttons.py
RIBBON_TAB = Text("勤務表", "Roster")
MORE_MENU = Text("その他", "More")
SET_UP_MENU = Text("設定", "Set up")
WARD_GROUP = Text("病棟", "Ward")
IMPORT_REQUESTS_BUTTON = Text("希望を取り込む", "Import requests")
IMPORT_REQUESTS_TIP = Text("病棟で使っている希望表や先月の勤務表（Excel、CSV）を「希望」シートに読み込みます。",
    "Reads the ward's own request table or last month's roster, from Excel or CSV.")
READ_CONDITIONS_BUTTON = Text("条件を読む", "Read conditions")
READ_CONDITIONS_TIP = Text("「条件」シートや「スタッフ」シートにふだんの言葉で書いた文を読んで、決まりや希望にします。",
    "Turns the Japanese sentences in Conditions and Staff into rules, requests and settings.")
CHECK_BUTTON = Text("入力チェック", "Check")
CHECK_TIP = Text("記号の誤り、設定の抜け、どうしても両立しない希望を探します。勤務は変えません。",
    "Looks for unknown symbols, missing settings and requests that cannot all be met.")
NIGHT_BUTTON = Text("夜勤を作成", "Make nights")
NIGHT_TIP = Text("夜勤だけを入れます。希望、手直し、固定したセルはそのまま残ります。",
    "Places the nights alone. Requests, hand edits and pinned cells stay.")
DAY_BUTTON = Text("日勤・休みを作成", "Make days")
DAY_TIP = Text("夜勤はそのままにして、残りの日に日勤と休みを入れます。",
    "Keeps the nights, and fills the rest with day shifts and days off.")
SCORE_BUTTON = Text("再評価", "Review")
SCORE_TIP = Text("手直しを含めた今の勤務表を点検し、メモと講評を書き直します。勤務は変えません。",
    "Judges the roster as it stands, hand edits included. Changes no shift.")
REPAIR_BUTTON = Text("手直しを補正", "Repair")
REPAIR_TIP = Text("手直しは残し、崩れたところをできるだけ少ない変更で整えます。昨日までの勤務は変えません。",
    "Keeps your edits and mends what they broke with the fewest changes. Past days stay.")
UNDO_BUTTON = Text("元に戻す", "Undo")
UNDO_TIP = Text("このタブのボタンで変えた内容を、一つずつ戻します。ファイルを閉じた後でも戻せます。",
    "Takes back what this tab's buttons changed, a step at a time, even after closing the file.")
PIN_BUTTON = Text("固定/解除", "Pin/free")
PIN_TIP = Text("選んだセルを、作り直しても変わらないようにします。もう一度押すと解除します。",
    "Keeps the selected cells as they are in every later run. Press again to free them.")
ACCEPT_BUTTON = Text("例外として認める", "Accept exception")
ACCEPT_TIP = Text("選んだセルのルール違反を、その場所に限って認めます。理由も残せます。",
    "Waives the rule that the selected cell breaks, in that one place. You may give a reason.")
WITHDRAW_BUTTON = Text("例外を取り消す", "Withdraw exception")
WITHDRAW_TIP = Text("選んだセルで認めた例外を取り消します。", "Withdraws the exceptions accepted at the selected cells.")
ALTERNATIVES_BUTTON = Text("別案を見る", "Show alternatives")
ALTERNATIVES_TIP = Text("出来が同じくらいの別の勤務表を作り、違いを比べます。今の勤務は変えません。",
    "Finds other rosters that are about as good, and compares them. Changes no shift.")
ADOPT_BUTTON = Text("別案を採用", "Adopt alternative")
ADOPT_TIP = Text("別案の一つを勤務表に入れます。", "Puts one of the alternatives into the roster.")
ALL_AT_ONCE_BUTTON = Text("まとめて作成", "Make all at once")
ALL_AT_ONCE_TIP = Text("夜勤、日勤、休みを一度に入れます。途中で夜勤を手直ししないときに使います。",
    "Places nights, days and days off in one go, with no pause to edit the nights.")
EXPORT_BUTTON = Text("配布用に出力", "Export")
EXPORT_TIP = Text("掲示する勤務表、病棟の様式、一人ずつの勤務表やカレンダー、事務用の CSV、白紙の希望表、決まりの申し送りを、このファイルと同じフォルダーに保存します。",
    "Saves the roster to post, the ward's own form, each nurse's slip or calendar, a CSV for the office, a blank request sheet or a hand-over note, beside this file.")
NEXT_MONTH_BUTTON = Text("翌月へ", "Next month")
NEXT_MONTH_TIP = Text("設定と月末の勤務を引き継いで、翌月のファイルを新しく作ります。",
    "Makes next month's file, with these settings and this month's last days.")
POST_BUTTON = Text("確定", "Post")
POST_TIP = Text("この勤務表を予定として確定します。確定したあとに押すと、書き換えた所を理由とともに記録します。",
    "Records this roster as the posted plan. After that, it logs what you have changed, with the reason.")
STAND_IN_BUTTON = Text("代わりを探す", "Find a stand-in")
STAND_IN_TIP = Text("休む人や勤務を替わりたい人のセルを選んで押すと、代わりや交換を頼める人が、頼みやすい順に出ます。",
    "Select the shift that someone cannot work. Lists who could take it or trade with her, best first.")
LEARN_BUTTON = Text("過去の勤務表から設定", "Set up from past rosters")
LEARN_TIP = Text("これまでの勤務表（Excel、CSV）を読んで、スタッフ、記号、必要人数、病棟の決まりを設定します。",
    "Reads past rosters, and sets up the staff, symbols, head counts and the ward's habits.")
ADOPT_RULE_BUTTON = Text("提案をルールにする", "Adopt proposed rule")
ADOPT_RULE_TIP = Text("Nidan が提案した決まりを選んで、この病棟のルールにします。",
    "Makes a rule that Nidan has proposed one of the ward's own.")
UPGRADE_BUTTON = Text("ブックを更新", "Upgrade workbook")
UPGRADE_TIP = Text("内容はそのままで、シートとボタンを最新にしたファイルを新しく作ります。",
    "Makes a copy of this file with the latest sheets and buttons.")

# charts.py
CHART_ON_DUTY = Text("人数", "On duty")
CHART_SHORT_DAY = Text("足りない所がある日", "Something is short")
CHART_NEEDED = Text("必要", "Needed")
NIGHT_CHART_TITLE = Text("夜勤の人数", "Staff at night")
DAY_CHART_TITLE = Text("日勤の人数", "Staff by day")
NURSES_CHART_TITLE = Text("スタッフごとの回数", "Nurse by nurse")
CHART_NIGHTS = Text("夜勤", "Nights")
CHART_WEEKENDS_OFF = Text("土日の連休", "Weekends off")

# grids.py
LEGEND_REQUEST = Text("希望", "Request")
LEGEND_EDITED = Text("手直し", "Hand edit")
LEGEND_PINNED = Text("固定", "Pinned")
LEGEND_MENDED = Text("補正", "Mended")
LEGEND_CHANGED = Text("確定後の変更", "Changed")
LEGEND_TOO_FEW = Text("人数不足", "Too few")
LEGEND_TOO_MANY = Text("人数超過", "Too many")
REQUESTS_COUNTED = Text("希望の数", "Asked")
HOW_TO_ENTER_REQUESTS = Text("希望や研修を記号で入れます。「日/休」はどちらか、「夜×」は夜勤以外、「休?」はできれば。左の5日は前月の勤務です。",
    "Type requests and duties as symbols. D/Off is either, NoN anything but a night, Off? if possible. The five days on the left are last month's.")
NAME_HEADING = Text("氏名", "Name")
HEAD_COUNTS = Text("人数", "Head counts")

# guide.py
STEP_SET_UP = Text("最初に一度", "Once")
STEP_SET_UP_HINT = Text("過去の勤務表から、スタッフ、記号、必要人数を設定します。",
    "Take the staff, symbols and head counts from past rosters.")
STEP_REQUESTS = Text("① 希望", "1 Requests")
STEP_REQUESTS_HINT = Text("休みの希望や研修を入れます。病棟の表から取り込むこともできます。",
    "Enter requests and duties, or import the ward's own sheet.")
STEP_NIGHTS = Text("② 夜勤", "2 Nights")
STEP_NIGHTS_HINT = Text("まず夜勤だけを作ります。直したいセルは、そのまま書き換えます。",
    "Make the nights alone. Type over any cell that you want otherwise.")
STEP_DAYS = Text("③ 日勤・休み", "3 Days")
STEP_DAYS_HINT = Text("残りの日に、日勤と休みを入れます。", "Fill the rest with day shifts and days off.")
STEP_EDIT = Text("④ 手直し", "4 Edit")
STEP_EDIT_HINT = Text("講評を見て手直しします。手直しは、作り直しても残ります。",
    "Read the feedback and edit. Your edits stay in every later run.")
STEP_FINISH = Text("⑤ 仕上げ", "5 Finish")
STEP_FINISH_HINT = Text("確定して、スタッフに配る表を出力し、翌月のファイルを作ります。",
    "Post the roster, export it for the staff, and start next month's file.")
STEP_SICK_CALL = Text("急な休み", "Sick call")
STEP_SICK_CALL_HINT = Text("休む人のその日のセルを選んで押すと、代わりや交換を頼める人が出ます。",
    "Select the shift that someone cannot work, to see whom to ring.")
ABOUT_BASICS = Text("病棟名、開始日、夜勤の方式、週休の日数", "The ward's name, first day, nights and days off")
ABOUT_STAFF = Text("入職や退職、勤務形態、夜勤の回数", "Who joins or leaves, how each works, numbers of nights")
ABOUT_COVER = Text("夜勤と日勤に要る人数", "How many are needed at night and by day")
ABOUT_SYMBOLS = Text("病棟で使っている記号と勤務時間", "The ward's symbols and their hours")
ABOUT_RULES = Text("何を優先するか。はじめはそのままで使えます",
    "What matters most. The defaults are a fair start")
ABOUT_CONDITIONS = Text("この病棟の決まりや、一人ひとりの都合。ふだんの言葉で書きます", "This ward's rules and each nurse's needs, in your own words")
GUIDE_TITLE = Text("Nidan　夜勤から先に、二段で作る勤務表", "Nidan: the roster in two stages, nights first")
WHERE_THE_BUTTONS_ARE = Text("ボタンは、画面の上の「{tab}」タブにあります。押したあとでも「元に戻す」で戻せます。",
    "The buttons are on the {tab} tab, at the top of the window. Its Undo takes any of them back.", buttons=("undo",))
IF_BUTTONS_DO_NOTHING = Text("ボタンが動かないときは「コンテンツの有効化」を押します。それでも動かなければ、導入した人に連絡してください。",
    "If the buttons do nothing, press Enable Content. Failing that, ask whoever installed Nidan.")
STEP_IS_DONE = Text("済み", "done")
STEP_IS_CURRENT = Text("いまここ", "now")
MONTH_HEADING = Text("1か月の流れ", "The month")
BUTTONS_HEADING = Text("ボタン", "Buttons")
SETTINGS_HEADING = Text("変わったときに直す設定", "Settings, for when things change")
NEXT_HEADING = Text("次に\nすること", "Do this\nnext")
SHEET_HEADING = Text("シート", "Sheet")

# listings.py
FIGURE_BROKEN = Text("必須のルールの違反", "Required rules broken")
UNIT_CASES = Text("件", "")
FIGURE_DECISIONS = Text("確かめること", "For you to decide")
FIGURE_SHORT_DAYS = Text("人数が足りない日", "Days short of staff")
UNIT_DAYS = Text("日", "")
FIGURE_REFUSED = Text("かなわなかった希望", "Wishes refused")
FIGURE_NIGHTS = Text("交代制の人の夜勤", "Nights per rotating nurse")
UNIT_TIMES = Text("回", "")
FEEDBACK_PURPOSE = Text("ボタンを押すたびに書き直します。文の右を押すと、そのセルへ移ります。",
    "Written afresh at every run. The link beside a sentence leads to its cell.")
ALTERNATIVES_PURPOSE = Text("「その他」の「別案を見る」を押すと、案が並びます。黄色が変わるセルで、「・」は空欄です。使いたい案の行を選び、「別案を採用」を押します。",
    '"Show alternatives", under More, fills this sheet. What would change is yellow; a dot is a blank. Select a row of the one you want, then press "Adopt alternative".', buttons=("alternatives", "adopt"))

# rule_topics.py
TOPIC_REQUESTS = Text("希望と都合", "Requests")
TOPIC_NIGHT_COUNT = Text("夜勤の回数", "How many nights")
TOPIC_NIGHT_SPACING = Text("夜勤の間隔", "How nights are spaced")
TOPIC_RUNS = Text("連勤と勤務の並び", "Runs of work")
TOPIC_DAYS_OFF = Text("休み", "Days off")
TOPIC_FAIRNESS = Text("公平さ", "Fairness")
TOPIC_FIXED = Text("いつも守ること（変更できません）", "Always kept (these cannot be changed)")
TOPIC_COUNTS = Text("人数", "Head counts")
TOPIC_OTHER = Text("そのほか", "Other rules")
TOPIC_REASONS = {
    TOPIC_COUNTS: Text("どの日にも、判断を任せられる人がいるように", "So that someone can take charge on every day"),
    TOPIC_REQUESTS: Text("希望をできるだけかなえ、譲る人を偏らせないため", "To grant wishes, and to share the refusals"),
    TOPIC_NIGHT_COUNT: Text("一人ひとりと決めた働き方を守るため", "To keep to what was agreed with each nurse"),
    TOPIC_NIGHT_SPACING: Text("夜勤の疲れをためず、勘も鈍らせないため", "So that nights neither tire her nor grow unfamiliar"),
    TOPIC_RUNS: Text("続けて働く疲れから、体調と安全を守るため", "Long runs of work harm health and safety"),
    TOPIC_DAYS_OFF: Text("決められた休みを、休まる形でとれるように", "So that the days off are given, and restful"),
    TOPIC_FAIRNESS: Text("負担が同じ人に偏らないように", "So that burdens do not fall on the same people"),
    TOPIC_FIXED: Text("崩すと勤務表として成り立たないため（変更できません）", "No roster works without these, so they cannot be changed"),
}

# rules.py
HOW_TO_UNFOLD = Text("　左の＋で開きます", "  (press + on the left)")

# upgrade.py
SHEET_NAME_TAKEN = Text("新しい版は「{name}」という名前のシートを使います。ご自分で作った「{name}」シートの名前を変えてから、もう一度更新してください。",
    'This version has a sheet named "{name}". Rename your own sheet of that name, then upgrade again.')
UPGRADE_WOULD_DIFFER = Text("新しいシートにすると設定や勤務表が変わってしまうため、更新しませんでした。このブックは今のまま使えます。",
    "The new sheets would not hold the same settings and roster, so nothing was upgraded. The workbook still works as it is.")

# vba.py
NOT_CONNECTED = Text("この Excel は Nidan につながっていません。Nidan のインストーラーをもう一度実行して（Mac ではターミナルで nidan setup）、Excel を開き直してください。直らなければ、ウイルス対策ソフトが止めていないか、スタートメニューの「Excel の動作確認」で調べます。",
    "This Excel is not connected to Nidan. Run Nidan's installer again (or nidan setup in a terminal), then start Excel again. If that does not help, an antivirus program may have removed the add-in: run nidan doctor.")
BLOCKED = Text("このパソコンは、Excel からほかのプログラムを起動できない設定になっています。ファイルを保存して閉じ、デスクトップの「Nidan 勤務表」のアイコンに重ねてください。同じ操作がそこからできます。",
    "This PC forbids Excel to start other programs. Save and close the workbook, then drop it on the Nidan icon on the desktop, which does the same work.")
